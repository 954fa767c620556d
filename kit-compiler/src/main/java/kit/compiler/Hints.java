package kit.compiler;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds the fix to the compile errors that newcomers to kit's API meet most. */
final class Hints {
    private static final Pattern UNKNOWN_CLASS = Pattern.compile("symbol:\\s+(?:class|variable) (\\w+)");

    /** Members that users often expect a type to have, and that it lacks. Both are regular expressions. */
    private record Missing(String type, String members, String hint) {}

    private static final List<Missing> MISSING = List.of(
            new Missing(
                    "kit.api.Project",
                    "dependencies",
                    "Dependencies belong to the Java convention: project.apply(JavaLibrary.class).dependencies."),
            new Missing("kit.api.TaskContainer", "create", "Every task is lazy. Use register(...)."),
            new Missing(
                    "kit.api.TaskContainer", "getByName|findByName|getByPath", "Every task is lazy. Use named(...)."),
            new Missing(
                    "kit.api.Task(Container|Collection)",
                    "all|each|forEach",
                    "Every task is lazy. Use configureEach(...)."),
            new Missing("kit.api.\\w*Property", "convention", "Use defaultTo(...)."),
            new Missing(
                    "kit.jvm.JavaLibrary", "mainClass|start|fatJar", "For a program, apply JavaApplication instead."),
            new Missing("kit.api.", "get[A-Z]\\w*", "kit's accessors have no 'get': tasks(), name(), version()."));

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
        if (code.contains("unclosed.char.lit")) {
            return Optional.of("In Java a string takes double quotes.");
        }
        if (message.contains("Property.set(java.lang.Integer)") && message.contains("String cannot be converted")) {
            return Optional.of("Write the number without quotes.");
        }
        for (Missing missing : MISSING) {
            if (message.matches(
                    "(?s).*symbol:\\s+\\w+ (" + missing.members() + ")\\b.*location:.*" + missing.type() + ".*")) {
                return Optional.of(missing.hint());
            }
        }
        return UNKNOWN_CLASS.matcher(message).results().findFirst().flatMap(found -> importFor(found.group(1)));
    }

    private static Optional<String> importFor(String name) {
        return Stream.concat(ApiClassLoader.PUBLIC.stream(), Stream.of("java.nio.file", "java.util", "java.time"))
                .map(packageName -> packageName + "." + name)
                .filter(type -> Hints.class.getResource("/" + type.replace('.', '/') + ".class") != null
                        || Object.class.getResource("/" + type.replace('.', '/') + ".class") != null)
                .findFirst()
                .map(type -> "Add: import " + type + ";");
    }
}
