package kit.runner.client;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The little of the command line that the client must understand. The resident process parses the whole. */
public final class Arguments {
    /** The commands that concern a build's resident process. */
    public static final List<String> BUILD_COMMANDS =
            List.of("run", "tasks", "projects", "explain", "deps", "status", "stop");

    /** kit's options that take the next argument as their value, which is then no location. */
    public static final List<String> OPTIONS_WITH_VALUE =
            List.of("-x", "--exclude", "-j", "--jobs", "-P", "-D", "--summary", "--why");

    private final List<String> all;
    private final int locationIndex;

    Arguments(List<String> all) {
        this.all = all;
        int first = 1;
        while (first < all.size() && all.get(first).startsWith("-")) {
            first += OPTIONS_WITH_VALUE.contains(all.get(first)) ? 2 : 1;
        }
        locationIndex = first < all.size() && isLocation(all.get(first)) ? first : -1;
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
        return all.contains("--no-daemon");
    }

    String location() {
        return locationIndex < 0 ? "." : all.get(locationIndex);
    }

    List<String> withoutLocation() {
        List<String> rest = new ArrayList<>(all);
        if (locationIndex >= 0) {
            rest.remove(locationIndex);
        }
        return rest;
    }
}
