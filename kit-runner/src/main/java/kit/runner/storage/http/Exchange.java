package kit.runner.storage.http;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.io.CountingInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jspecify.annotations.Nullable;

/** One request in progress, and then its reply. It is aborted when its time is up, or its thread is interrupted. */
public final class Exchange {
    private static final int SHORT_BODY = 1 << 14;

    private final HttpUriRequest request;
    private final TimeLimit timeLimit;
    private final Thread caller = Thread.currentThread();
    private final Stopwatch time = Stopwatch.createStarted();
    private final AtomicLong transferred;
    private volatile boolean overdue;
    private @Nullable HttpResponse response;

    Exchange(HttpUriRequest request, TimeLimit timeLimit, long uploadBytes) {
        this.request = request;
        this.timeLimit = timeLimit;
        transferred = new AtomicLong(uploadBytes);
    }

    void send(CloseableHttpClient client, HttpClientContext context) throws IOException {
        response = client.execute(request, context);
    }

    public HttpResponse response() {
        return requireNonNull(response);
    }

    public int status() {
        return response().getStatusLine().getStatusCode();
    }

    /** The body. Reading more than {@code maxBytes} of it throws a {@link BadReply} with the finding. */
    public InputStream body(long maxBytes, String finding) throws IOException {
        HttpEntity entity = response().getEntity();
        if (entity != null && entity.getContentLength() > maxBytes) {
            throw new BadReply(finding);
        }
        CountingInputStream counted =
                new CountingInputStream(entity == null ? InputStream.nullInputStream() : entity.getContent());
        return new FilterInputStream(counted) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                transferred.addAndGet(Math.max(0, read));
                if (counted.getCount() > maxBytes) {
                    throw new BadReply(finding);
                }
                return read;
            }
        };
    }

    /** Writes the {@link #body} into the file. */
    public void saveBody(Path file, long maxBytes, String finding) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            body(maxBytes, finding).transferTo(out);
        }
    }

    /** The start of the body. */
    public byte[] head(int bytes) throws IOException {
        HttpEntity entity = response().getEntity();
        return entity == null ? new byte[0] : entity.getContent().readNBytes(bytes);
    }

    /** Reading a short page to its end lets the connection be used again. */
    public void discardBody() throws IOException {
        head(SHORT_BODY);
    }

    @Nullable
    String header(String name) {
        Header header = response().getFirstHeader(name);
        return header == null ? null : header.getValue();
    }

    boolean isOverdue() {
        return overdue;
    }

    boolean isAbortedFor(Thread thread) {
        return caller.equals(thread) && request.isAborted();
    }

    void abortIfDue() {
        overdue |= timeLimit.isExceeded(time.elapsed(TimeUnit.MILLISECONDS), transferred.get());
        if (overdue || caller.isInterrupted()) {
            request.abort();
        }
    }

    /** Drops the connection unless the reply was read to its end, which has returned it to the pool. */
    void end() {
        request.abort();
        timeLimit.charge(time.elapsed(TimeUnit.MILLISECONDS), transferred.get());
    }
}
