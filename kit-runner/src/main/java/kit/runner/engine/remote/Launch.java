package kit.runner.engine.remote;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import com.google.common.collect.Iterables;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.runner.storage.remote.RemoteAction;

/**
 * The shell script that starts a program on a remote machine. The protocol has no standard input, creates no output
 * directory, and does not say where the inputs will be, so the script handles these.
 */
final class Launch {
    /** The output in which the script notes the root of the inputs. */
    static final String BASE_FILE = "base";

    /** Linux allows 131,072 bytes for one argument. */
    private static final int LONGEST_ARGUMENT = 100_000;

    /**
     * Buildfarm replaces each input directory that holds no output by a link into a read-only cache. Nothing can be written there,
     * {@code ..} leads elsewhere, and a walk that follows no links finds nothing. kit sends no links, so each is made a copy.
     */
    private static final String COPY_LINKED_DIRECTORIES =
            "{ command -p find " + Places.PROJECT + " -type l -exec /bin/sh -c "
                    + quoted(
                            "for l; do [ -d \"$l\" ] && command -p cp -RL \"$l\" \"$l.kit\" && command -p chmod -R u+w \"$l.kit\""
                                    + " && command -p rm \"$l\" && command -p mv \"$l.kit\" \"$l\"; done")
                    + " sh {} + 2>/dev/null; :; }";

    private final Program program;
    private final Places places;
    private final Map<String, RemoteAction.Input> files = new TreeMap<>();
    private final Map<String, String> environment = new TreeMap<>();
    private final List<String> arguments;

    /** If {@code jdkTool} is present, it is run in place of the program's own executable. */
    Launch(Program program, Places places, Optional<String> jdkTool, Map<String, String> variables) {
        this.program = program;
        this.places = places;
        StringJoiner exec = new StringJoiner(" ").add("exec");
        // A shell drops variables whose names are not valid shell identifiers.
        List<String> late = new ArrayList<>();
        new TreeMap<>(variables).forEach((name, value) -> {
            if (name.matches("(?!kit_base$)[A-Za-z_]\\w*") && word(value).equals(quoted(value))) {
                environment.put(name, value);
            } else {
                late.add(word(name + "=" + value));
            }
        });
        if (!late.isEmpty()) {
            exec.add("/usr/bin/env " + String.join(" ", late));
        }
        exec.add(jdkTool.map(Launch::quoted).orElse(word(program.commandLine().get(0))));
        for (String argument : Iterables.skip(program.commandLine(), 1)) {
            String word = word(argument);
            exec.add(jdkTool.isPresent() && word.length() > LONGEST_ARGUMENT / 2 ? inArgumentFile(argument) : word);
        }
        exec.add("<")
                .add(program.streams().in().map(file -> word(file.toString())).orElse("/dev/null"));
        String dirs = Stream.concat(
                        Stream.of(program.workingDir()),
                        program.outputDirs().stream().filter(Files::isDirectory))
                .map(dir -> quoted(places.of(dir).orElseThrow()))
                .collect(Collectors.joining(" "));
        String script = "kit_base=$(pwd -P) && printf %s \"$kit_base\" > " + BASE_FILE + " && "
                + COPY_LINKED_DIRECTORIES + " && command -p mkdir -p " + dirs + " && cd "
                + word(program.workingDir().toString()) + " && " + exec;
        if (Utf8.encodedLength(script) > LONGEST_ARGUMENT) {
            files.put("launch.sh", new RemoteAction.Text(script));
            arguments = List.of("/bin/sh", "launch.sh");
        } else {
            arguments = List.of("/bin/sh", "-c", script);
        }
    }

    static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private String word(String text) {
        return text.isEmpty()
                ? "''"
                : places.translate(
                        text,
                        place -> "\"$kit_base\"" + quoted("/" + place),
                        other -> other.isEmpty() ? "" : quoted(other));
    }

    /** The JDK's tools read a long classpath from a file, in which paths must be relative. */
    private String inArgumentFile(String argument) {
        String up = "../"
                .repeat(CharMatcher.is('/')
                                .countIn(places.of(program.workingDir()).orElseThrow())
                        + 1);
        String text = places.translate(argument, place -> up + place, other -> other);
        String name = "argument-" + files.size();
        files.put(
                name,
                new RemoteAction.Text(
                        '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"'));
        return quoted("@" + up + name);
    }

    List<String> arguments() {
        return arguments;
    }

    Map<String, String> environment() {
        return environment;
    }

    /** What the script adds to the inputs. */
    Map<String, RemoteAction.Input> files() {
        return files;
    }
}
