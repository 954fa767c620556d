package kit.runner.client;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import kit.runner.client.settings.UsageException;
import org.jspecify.annotations.Nullable;

/** The parts of the command line that the client needs. The resident process parses the whole. */
public final class Arguments {
    /** The commands that concern a build's resident process. */
    public static final List<String> BUILD_COMMANDS = List.of(
            "run",
            "tasks",
            "projects",
            "explain",
            "why",
            "graph",
            "deps",
            "conventions",
            "add",
            "ide",
            "task-names",
            "status",
            "stop");

    /** The other commands, and the options that stand for one. */
    public static final List<String> LOCAL_COMMANDS = List.of(
            "lint", "init", "import", "wrapper", "completion", "cache", "help", "--help", "-h", "--version", "-V");

    /**
     * kit's options that take the next argument as their value, so that the value is not mistaken for a build's
     * location.
     */
    public static final List<String> OPTIONS_WITH_VALUE = List.of(
            "-x",
            "--exclude",
            "--rerun-task",
            "-j",
            "--jobs",
            "-P",
            "-D",
            "--summary",
            "--why",
            "--profile",
            "--report",
            "--format",
            "--scope");

    /** Makes the build wait for a debugger. Only the client knows it, since it decides how the build's JVM starts. */
    public static final String DEBUG_BUILD = "--debug-build";

    private static final String DEBUG_PORT = "5005";

    private final List<String> all;
    private final boolean impliesRun;
    private @Nullable String debugPort;
    private final List<String> withoutLocation;
    private final String location;

    Arguments(List<String> typed) {
        all = new ArrayList<>();
        impliesRun = namesNoCommand(typed);
        if (impliesRun) {
            all.add("run");
        }
        for (String argument : typed) {
            if (all.isEmpty() || all.contains("--")) {
                all.add(argument);
            } else if (argument.equals(DEBUG_BUILD)) {
                debugPort = DEBUG_PORT;
            } else if (argument.startsWith(DEBUG_BUILD + "=")) {
                debugPort = checkedPort(argument.substring(DEBUG_BUILD.length() + 1));
            } else {
                all.add(argument);
            }
        }
        int first = firstWord(all, 1);
        withoutLocation = new ArrayList<>(all);
        location = first < all.size() && isLocation(all.get(first)) ? withoutLocation.remove(first) : ".";
    }

    /** The index of the first argument from here on that is neither one of kit's options nor its value. */
    private static int firstWord(List<String> arguments, int from) {
        int index = from;
        while (index < arguments.size() && arguments.get(index).startsWith("-")) {
            index += OPTIONS_WITH_VALUE.contains(arguments.get(index)) ? 2 : 1;
        }
        return index;
    }

    private static boolean namesNoCommand(List<String> typed) {
        int first = firstWord(typed, 0);
        return first < typed.size()
                && !LOCAL_COMMANDS.contains(typed.get(0))
                && !LOCAL_COMMANDS.contains(typed.get(first))
                && !BUILD_COMMANDS.contains(typed.get(first));
    }

    /** Whether the first word is no command, and so was taken for a task. {@link #all} then starts with {@code run}. */
    boolean impliesRun() {
        return impliesRun;
    }

    private static String checkedPort(String port) {
        if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65535) {
            throw new UsageException(DEBUG_BUILD + " takes a port, or 0 for any free one, and not '" + port + "'.");
        }
        return port;
    }

    /** The port on which the build is to wait for a debugger, if any. */
    @Nullable
    String debugPort() {
        return debugPort;
    }

    private static boolean isLocation(String argument) {
        return argument.endsWith(".java")
                || argument.contains("/")
                || argument.contains(File.separator)
                || argument.equals(".")
                || argument.equals("..");
    }

    List<String> all() {
        return all;
    }

    String command() {
        return all.isEmpty() ? "" : all.get(0);
    }

    boolean needsBuild() {
        return BUILD_COMMANDS.contains(command()) && !all.contains("--help") && !all.contains("-h");
    }

    boolean wantsOwnProcess() {
        return all.contains("--no-daemon") || debugPort != null;
    }

    String location() {
        return location;
    }

    List<String> withoutLocation() {
        return withoutLocation;
    }
}
