package kit.runner.storage.cache;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the bytes of a reply as they arrive, and ends it when it passes a limit. */
final class CappedBody<T> implements HttpResponse.BodySubscriber<T> {
    private final HttpResponse.BodySubscriber<T> target;
    private final long limit;
    private final AtomicLong received;
    private Flow.@Nullable Subscription subscription;

    /** The reply was longer than it may be. */
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1L;

        TooLong() {
            super("it sends more than an entry holds");
        }
    }

    CappedBody(HttpResponse.BodySubscriber<T> target, long limit, AtomicLong received) {
        this.target = target;
        this.limit = limit;
        this.received = received;
    }

    @Override
    public CompletionStage<T> getBody() {
        return target.getBody();
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        target.onSubscribe(given);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        if (isOver()) {
            return;
        }
        received.addAndGet(buffers.stream().mapToLong(ByteBuffer::remaining).sum());
        if (!isOver()) {
            target.onNext(buffers);
        } else if (subscription != null) {
            target.onError(new TooLong());
            subscription.cancel();
        }
    }

    @Override
    public void onError(Throwable failure) {
        if (!isOver()) {
            target.onError(failure);
        }
    }

    @Override
    public void onComplete() {
        if (!isOver()) {
            target.onComplete();
        }
    }

    private boolean isOver() {
        return received.get() > limit;
    }
}
