package kit.compiler;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds the fix to the compile errors that newcomers to kit's API meet most. */
final class Hints {
    private static final Pattern UNKNOWN_CLASS = Pattern.compile("symbol:\\s+(?:class|variable) (\\w+)");

    private Hints() {}

    /** Takes javac's code for the error, and its message in English. */
    static Optional<String> of(String code, String message) {
        if (code.contains("class.public.should.be.in.file") && message.contains("class ")) {
            return Optional.of(
                    "In Build.java the public class is named Build. Others can be nested in it, or go into build-logic/.");
        }
        if (code.contains("prob.found.req") && message.matches("(?s).*converted to kit\\.api\\.\\w*Property.*")) {
            return Optional.of("A property is not assigned; call its set(...).");
        }
        if (message.contains("method dependencies(") && message.contains("kit.api.Project")) {
            return Optional.of(
                    "Dependencies belong to the Java convention: project.apply(JavaLibrary.class).dependencies.");
        }
        return UNKNOWN_CLASS.matcher(message).results().findFirst().flatMap(found -> importFor(found.group(1)));
    }

    private static Optional<String> importFor(String name) {
        return Stream.of("kit.api.", "kit.tasks.", "kit.jvm.", "java.nio.file.", "java.util.", "java.time.")
                .map(prefix -> prefix + name)
                .filter(type -> Hints.class.getResource("/" + type.replace('.', '/') + ".class") != null
                        || Object.class.getResource("/" + type.replace('.', '/') + ".class") != null)
                .findFirst()
                .map(type -> "Add: import " + type + ";");
    }
}
