package kit.runner.client.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionTest {
    @TempDir
    Path dir;

    private Connection open() throws IOException {
        return new Connection(Files.newByteChannel(
                dir.resolve("frames"), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
    }

    @Test
    void aRequestArrivesUnchangedWhateverItsSizeAndCharacters() throws IOException {
        Request request = new Request(
                List.of("run", "", "a\0b\n李"),
                "work",
                "place",
                "build",
                Map.of("LONG", "x".repeat(70_000)),
                Map.of("p", ""));
        try (Connection sender = open();
                Connection receiver = open()) {
            sender.write(Connection.REQUEST, request.encode());
            sender.write(Connection.CANCEL);
            assertThat(receiver.read()).isEqualTo(Connection.REQUEST);
            assertThat(Request.decode(receiver.payload())).isEqualTo(request);
            assertThat(receiver.read()).isEqualTo(Connection.CANCEL);
            assertThat(receiver.payload()).isEmpty();
        }
    }

    @Test
    void aTruncatedExitFrameIsNeverReadAsSuccess() throws IOException {
        byte[] frame = {Connection.EXIT, 0, 0, 0, 4, 0, 0, 0, 1};
        for (int length = 0; length < frame.length; length++) {
            Files.write(dir.resolve("frames"), Arrays.copyOf(frame, length));
            try (Connection receiver = open()) {
                assertThatThrownBy(receiver::read).isInstanceOf(EOFException.class);
            }
        }
    }
}
