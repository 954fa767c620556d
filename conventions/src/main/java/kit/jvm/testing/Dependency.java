package kit.jvm.testing;

import java.nio.file.Path;
import kit.api.platform.FileNames;
import kit.jvm.agent.Observed;

/**
 * Something that a test class used.
 *
 * @param name a resource as a class loader names it, a file by its absolute path, an environment variable, or a program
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
        VARIABLE,
        /** A file's permissions, and a link's target. */
        INSPECT,
        /** The start of a program, which may read anything. */
        START
    }

    /** The dependency on a file that was observed. */
    static Dependency on(Observed file) {
        Kind kind = switch (file.kind) {
            case EXISTENCE -> Kind.PROBE;
            case ATTRIBUTES -> Kind.INSPECT;
            case LISTING -> Kind.LIST;
            default -> Kind.READ;
        };
        return new Dependency(kind, file.what);
    }

    /** The inverse of {@link #storedName}. */
    static Dependency stored(Kind kind, String name, Path root) {
        Dependency plain = new Dependency(kind, name);
        return plain.isFile() ? new Dependency(kind, root.resolve(name).toString()) : plain;
    }

    /** The name, the same in every checkout. */
    String storedName(Path root) {
        return isFile() && Path.of(name).startsWith(root)
                ? root.relativize(Path.of(name)).toString()
                : name;
    }

    boolean isFile() {
        return kind != Kind.RESOURCE && kind != Kind.VARIABLE && kind != Kind.START;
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
            case START -> "the program " + name;
            case PROBE, INSPECT, READ -> "the file " + FileNames.relative(root, Path.of(name));
        };
    }
}
