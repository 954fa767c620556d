package kit.runner.client.wire;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A program that the client is to start on the user's terminal.
 *
 * @param id tells it from the other programs of the connection
 * @param readsInput whether it gets the user's standard input, and not an empty one
 */
public record TerminalProgram(
        int id, List<String> command, String workingDir, Map<String, String> environment, boolean readsInput) {
    /** How long a program has to end by itself once it was asked to, unless the request gives another time. */
    public static final int GRACE_MILLIS = 10_000;

    /** The same after Ctrl-C. Spring Boot waits this long for its requests. */
    public static final int CTRL_C_GRACE_MILLIS = 30_000;

    public byte[] encode() throws IOException {
        return new Request(
                        command, workingDir, Integer.toString(id), Boolean.toString(readsInput), environment, Map.of())
                .encode();
    }

    public static TerminalProgram decode(byte[] bytes) throws IOException {
        Request fields = Request.decode(bytes);
        return new TerminalProgram(
                Integer.parseInt(fields.place()),
                fields.arguments(),
                fields.workingDir(),
                fields.environment(),
                Boolean.parseBoolean(fields.buildDir()));
    }
}
