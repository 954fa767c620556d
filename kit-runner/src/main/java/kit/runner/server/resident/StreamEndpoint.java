package kit.runner.server.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.StandardStreams;
import org.jspecify.annotations.Nullable;

/** The process's {@link StandardStreams}, for the one client that started it. */
final class StreamEndpoint implements Endpoint {
    private final String whyNoSocket;
    private boolean taken;

    StreamEndpoint(String whyNoSocket) {
        this.whyNoSocket = whyNoSocket;
    }

    @Override
    public boolean isSingleUse() {
        return true;
    }

    @Override
    public void announce() {
        System.out.writeBytes((StandardStreams.ANNOUNCEMENT + whyNoSocket + "\n").getBytes(UTF_8));
        System.out.flush();
    }

    @Override
    public @Nullable Connection accept() {
        if (taken) {
            return null;
        }
        taken = true;
        return StandardStreams.ofServer(
                new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
    }
}
