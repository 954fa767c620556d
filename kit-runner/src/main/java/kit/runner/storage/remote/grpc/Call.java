package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNull;

import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One gRPC call, used from one thread. It holds at most one response at a time, and no wait is without a limit. */
final class Call<Q, R> implements AutoCloseable {
    /** A message's time limit is the usual timeout plus the time to transfer the message at this speed. */
    private static final int SLOWEST_BYTES_PER_MILLI = 100;

    private final ClientCall<Q, R> call;
    private final Duration patience;
    private final Deque<R> responses = new ArrayDeque<>();
    private @Nullable Status end;

    Call(ClientCall<Q, R> call, Metadata headers, Duration patience) {
        this.call = call;
        this.patience = patience;
        call.start(new Listener(), headers);
        // Request two messages, so that a call with a single response also sees the end of the stream.
        call.request(2);
    }

    private final class Listener extends ClientCall.Listener<R> {
        @Override
        public void onMessage(R message) {
            change(() -> responses.add(message));
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            change(() -> end = status);
        }

        @Override
        public void onReady() {
            change(() -> {});
        }
    }

    private synchronized void change(Runnable change) {
        change.run();
        notifyAll();
    }

    private synchronized boolean await(BooleanSupplier condition, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return condition.getAsBoolean();
    }

    private StatusException silence() {
        return Status.DEADLINE_EXCEEDED
                .withDescription("it gave no answer for " + patience.toSeconds() + " s")
                .asException();
    }

    /** Sends the only request. */
    Call<Q, R> ask(Q request) {
        call.sendMessage(request);
        call.halfClose();
        return this;
    }

    /** Sends one of several requests, once there is room for it. False if the server has answered already. */
    boolean send(Q request) throws StatusException, InterruptedException {
        if (!await(() -> hasNews() || call.isReady(), patience)) {
            throw silence();
        }
        if (hasNews()) {
            return false;
        }
        call.sendMessage(request);
        return true;
    }

    void endRequests() {
        call.halfClose();
    }

    private synchronized boolean hasNews() {
        return end != null || !responses.isEmpty();
    }

    /** Whether a response or the end came in time. */
    boolean awaitNews(Duration limit) throws InterruptedException {
        return await(this::hasNews, limit);
    }

    /** The next response; null after the last. About this many bytes may have to cross the network first. */
    @Nullable
    R next(long bytes) throws StatusException, InterruptedException {
        if (!awaitNews(patience.plusMillis(bytes / SLOWEST_BYTES_PER_MILLI))) {
            throw silence();
        }
        R response;
        synchronized (this) {
            response = responses.poll();
            if (response == null && !requireNonNull(end).isOk()) {
                throw end.asException();
            }
        }
        if (response != null) {
            call.request(1);
        }
        return response;
    }

    /** The only response, once the call has ended well. */
    R only(long bytes) throws StatusException, InterruptedException {
        R response = next(bytes);
        if (response == null || next(0) != null) {
            throw Status.INTERNAL
                    .withDescription("it did not give exactly one response")
                    .asException();
        }
        return response;
    }

    @Override
    public void close() {
        call.cancel("kit needs no more of it", null);
    }
}
