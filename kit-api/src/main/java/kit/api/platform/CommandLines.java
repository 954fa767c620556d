package kit.api.platform;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gets arguments to a program unchanged. The client loads this class, so it has no lambdas. */
public final class CommandLines {
    private CommandLines() {}

    /** The encoding in which the {@code java} launcher reads its arguments and its argument files. */
    public static Charset charset() {
        return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }

    /** The text of an {@code @file} that the JDK's tools read back as these arguments. */
    public static String argumentFile(List<String> arguments) {
        StringBuilder text = new StringBuilder();
        for (String argument : arguments) {
            text.append('"')
                    .append(argument.replace("\\", "\\\\")
                            .replace("\"", "\\\"")
                            .replace("\n", "\\n")
                            .replace("\r", "\\r"))
                    .append("\"\n");
        }
        return text.toString();
    }

    /** Writes an {@code @file} for the {@code java} launcher. */
    public static Path writeForLauncher(Path file, List<String> arguments) throws IOException {
        return Files.writeString(file, argumentFile(arguments), charset());
    }

    /** A builder whose program receives exactly these arguments. */
    public static ProcessBuilder builder(List<String> command) {
        boolean jdkEscapes = "false".equalsIgnoreCase(System.getProperty("jdk.lang.Process.allowAmbiguousCommands"));
        return new ProcessBuilder(Platform.WINDOWS && !jdkEscapes ? forWindows(command) : command);
    }

    /**
     * Windows passes a command line as one string. The JDK puts an argument with spaces in quotes, but leaves the quotes
     * within it for the program to drop, and the operators within it for cmd to run.
     */
    static List<String> forWindows(List<String> command) {
        boolean script = command.get(0).matches("(?is).*\\.(bat|cmd)");
        List<String> escaped = new ArrayList<>(command.subList(0, 1));
        for (String argument : command.subList(1, command.size())) {
            if (!script) {
                escaped.add(argument.replaceAll("(\\\\*)\"", "$1$1\\\\\""));
            } else if (argument.matches("(?s).*[\r\n].*")) {
                throw new IllegalArgumentException(
                        "cmd cannot pass an argument with a line break to " + command.get(0));
            } else if (argument.matches(".*[\\s\"&|<>^(),;=].*")) {
                escaped.add('"' + argument.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\"\"") + '"');
            } else {
                escaped.add(argument);
            }
        }
        return escaped;
    }
}
