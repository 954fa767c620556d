package kit.jvm.testing;

import java.nio.file.Path;
import kit.api.platform.FileNames;

/**
 * Something that a test class used.
 *
 * @param name a resource as a class loader names it, a file by its absolute path, or an environment variable
 */
record Dependency(Kind kind, String name) {
    /** Stored by name. */
    enum Kind {
        /** A class or resource on the classpath, which need not exist. A directory stands for all below it. */
        RESOURCE,
        /** Whether a file exists. */
        PROBE,
        /** The names in a directory. */
        LIST,
        /** A file's content. */
        READ,
        VARIABLE
    }

    /** Words for the user, with files named from the root project's directory. */
    String describe(Path root) {
        return switch (kind) {
            case RESOURCE ->
                name.endsWith(".class")
                        ? "the class "
                                + name.substring(0, name.length() - ".class".length())
                                        .replace('/', '.')
                        : "the resource '" + name + "'";
            case VARIABLE -> "the environment variable " + name;
            case LIST -> "the directory '" + FileNames.relative(root, Path.of(name)) + "'";
            case PROBE, READ -> "the file " + FileNames.relative(root, Path.of(name));
        };
    }
}
