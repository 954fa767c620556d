package kit.runner.storage.history;

/**
 * An input that a task was found to have while it ran. Records and cache entries store it as one string: the kind's
 * prefix, then the name. No path that {@code PortablePaths} names starts with "./".
 *
 * @param name a file as {@code PortablePaths} names it, an environment variable, or a program
 */
public record DiscoveredInput(Kind kind, String name) {
    /** What about the named thing counts. */
    public enum Kind {
        /** Whether the file exists, and whether it is a directory. */
        EXISTENCE("./exists/"),
        /** The names in the directory. */
        NAMES("./names/"),
        /** The file's permissions, and a link's target. */
        ATTRIBUTES("./attributes/"),
        /** The content of the program of this name on the PATH. */
        PROGRAM("./program/"),
        /** The variable's value. */
        VARIABLE("./variable/"),
        /** The file's content, or that of all files below the directory. */
        CONTENT("");

        private final String prefix;

        Kind(String prefix) {
            this.prefix = prefix;
        }
    }

    /** The reverse of {@link #stored}. */
    public static DiscoveredInput parse(String stored) {
        Kind kind = Kind.CONTENT;
        for (Kind other : Kind.values()) {
            if (other != Kind.CONTENT && stored.startsWith(other.prefix)) {
                kind = other;
            }
        }
        return new DiscoveredInput(kind, stored.substring(kind.prefix.length()));
    }

    public String stored() {
        return kind.prefix + name;
    }

    public boolean isFile() {
        return kind != Kind.VARIABLE && kind != Kind.PROGRAM;
    }
}
