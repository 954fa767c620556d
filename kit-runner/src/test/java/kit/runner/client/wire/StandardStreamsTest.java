package kit.runner.client.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StandardStreamsTest {
    private final ByteArrayOutputStream stray = new ByteArrayOutputStream();

    private Connection clientOf(ByteArrayOutputStream pipe) {
        return StandardStreams.ofClient(
                new ByteArrayInputStream(pipe.toByteArray()), OutputStream.nullOutputStream(), stray);
    }

    @Test
    void whatTheJvmPrintsBetweenPacketsDamagesNoFrame() throws IOException {
        byte[] noise = {'g', 'c', (byte) 0xFF, 0, 'k', '\n', (byte) 0xFF};
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ByteArrayOutputStream pipe = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] packet) {
                printed.writeBytes(noise);
                writeBytes(noise);
                writeBytes(packet);
            }
        };
        byte[] payload = new byte[5000];
        new Random(1).nextBytes(payload);
        Connection server = StandardStreams.ofServer(InputStream.nullInputStream(), pipe);
        server.write(Connection.OUT, payload);
        server.write(Connection.EXIT, Connection.bytesOf(3));

        Connection client = clientOf(pipe);
        assertThat(client.read()).isEqualTo(Connection.OUT);
        assertThat(client.payload()).isEqualTo(payload);
        assertThat(client.read()).isEqualTo(Connection.EXIT);
        assertThat(stray.toByteArray()).isEqualTo(printed.toByteArray());
        assertThatThrownBy(client::read).isInstanceOf(EOFException.class);
    }

    @Test
    void theClientsFramesReachTheServer() throws IOException {
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        StandardStreams.ofClient(InputStream.nullInputStream(), pipe, stray).write(Connection.INPUT, new byte[] {1, 2});
        Connection server = StandardStreams.ofServer(new ByteArrayInputStream(pipe.toByteArray()), stray);
        assertThat(server.read()).isEqualTo(Connection.INPUT);
        assertThat(server.payload()).containsExactly(1, 2);
    }
}
