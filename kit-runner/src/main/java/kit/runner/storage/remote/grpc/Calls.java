package kit.runner.storage.remote.grpc;

import com.google.protobuf.MessageLite;
import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import kit.runner.storage.remote.grpc.generated.Api;

/** Makes the calls of one action to one server, with their headers and retries. */
record Calls(Endpoint server, Api.RequestMetadata about) {
    private static final int ATTEMPTS = 5;
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final Set<Status.Code> PASSING = EnumSet.of(
            Status.Code.UNAVAILABLE,
            Status.Code.ABORTED,
            Status.Code.RESOURCE_EXHAUSTED,
            Status.Code.INTERNAL,
            Status.Code.UNKNOWN,
            Status.Code.CANCELLED);

    /** Work that may be done again. */
    interface Attempt<T> {
        T run() throws StatusException, InterruptedException;
    }

    String instance() {
        return server.settings.instance();
    }

    <Q, R> Call<Q, R> start(MethodDescriptor<Q, R> method) throws StatusException {
        Metadata headers = new Metadata();
        server.settings
                .headers()
                .forEach((name, value) -> headers.put(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER), value));
        headers.put(Methods.REQUEST_METADATA, about.toByteArray());
        return new Call<>(server.channel().newCall(method, CallOptions.DEFAULT), headers, server.settings.patience());
    }

    /** One attempt at a call with one request and one response, which together have about this size. */
    <Q, R> R once(MethodDescriptor<Q, R> method, Q request, long bytes) throws StatusException, InterruptedException {
        try (Call<Q, R> call = start(method)) {
            return call.ask(request).only(bytes);
        }
    }

    <Q extends MessageLite, R> R unary(MethodDescriptor<Q, R> method, Q request)
            throws StatusException, InterruptedException {
        return retrying(() -> once(method, request, request.getSerializedSize()));
    }

    Api.Capabilities capabilities() throws StatusException, InterruptedException {
        return unary(
                Methods.CAPABILITIES, Api.Name.newBuilder().setName(instance()).build());
    }

    /** Retries after a transient failure, but not after a server was silent for too long. */
    <T> T retrying(Attempt<T> attempt) throws StatusException, InterruptedException {
        for (int failures = 1; ; failures++) {
            try {
                return attempt.run();
            } catch (StatusException e) {
                backOff(e, failures);
            }
        }
    }

    static boolean mayPass(StatusException failure) {
        return PASSING.contains(failure.getStatus().getCode());
    }

    /** Waits before the next attempt, or throws the failure if there is to be none. */
    void backOff(StatusException failure, int failures) throws StatusException, InterruptedException {
        if (failures >= ATTEMPTS || !mayPass(failure) || server.failed.get()) {
            throw failure;
        }
        long pause = FIRST_PAUSE_MILLIS << (failures - 1);
        Thread.sleep(pause + ThreadLocalRandom.current().nextLong(pause / 2));
        server.reconnect();
    }

    /** Throws a status that came inside a message. */
    static void require(Api.Verdict verdict) throws StatusException {
        if (verdict.getCode() != 0) {
            throw Status.fromCodeValue(verdict.getCode())
                    .withDescription(verdict.getMessage())
                    .asException();
        }
    }
}
