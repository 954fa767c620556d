package kit.runner.client.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A command line with its directory and environment. The client sends one to start a build.
 *
 * @param place where the user is, or the location that the command line names; it decides the current project
 * @param buildDir the directory of the nearest Build.java at or above that place
 */
public record Request(
        List<String> arguments,
        String workingDir,
        String place,
        String buildDir,
        Map<String, String> environment,
        Map<String, String> systemProperties) {
    /** The system property by which the client says that its standard error is a terminal. */
    public static final String TERMINAL = "kit.terminal";

    /** The system property by which the client says that the user left out the word {@code run}. */
    public static final String IMPLIED_RUN = "kit.client.impliedRun";

    /** The system property by which the client says where its kit.jar is. */
    public static final String KIT_JAR = "kit.client.jar";

    public byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(8192);
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(arguments.size());
        for (String argument : arguments) {
            write(out, argument);
        }
        write(out, workingDir);
        write(out, place);
        write(out, buildDir);
        write(out, environment);
        write(out, systemProperties);
        return bytes.toByteArray();
    }

    public static Request decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        List<String> arguments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            arguments.add(text(in));
        }
        return new Request(arguments, text(in), text(in), text(in), map(in), map(in));
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void write(DataOutputStream out, Map<String, String> map) throws IOException {
        out.writeInt(map.size());
        for (Map.Entry<String, String> entry : map.entrySet()) {
            write(out, entry.getKey());
            write(out, entry.getValue());
        }
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }

    private static Map<String, String> map(DataInputStream in) throws IOException {
        Map<String, String> map = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            map.put(text(in), text(in));
        }
        return map;
    }
}
