package kit.api;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a file in a Maven repository, written {@code group:name[:version[:classifier]][@extension]}. The version
 * and the classifier are empty where there is none, and the extension is {@code jar} unless one is given.
 *
 * <pre>{@code
 * Coordinates.parse("io.netty:netty-transport-native-epoll:4.1.115.Final:linux-x86_64").classifier()
 * }</pre>
 */
public record Coordinates(String group, String name, String version, String classifier, String extension) {
    private static final String WORD = "[\\w+-]+(?:\\.[\\w+-]+)*";
    private static final Pattern FORM = Pattern.compile("(" + WORD + "):(" + WORD
            + ")(?::(|[\\w$][\\w.+~-]*|[\\[(][\\w.+~, ()\\[\\]-]*[\\])])(?::(" + WORD + "))?)?(?:@(" + WORD + "))?");

    /**
     * Parses {@code group:name[:version[:classifier]][@extension]}. The version may be a range such as {@code [1.2,2)}.
     *
     * @throws BuildException if the text has another form, or a dynamic version such as {@code 1.+} or
     *     {@code latest.release}
     */
    public static Coordinates parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BuildException(
                    "'" + text + "' is not the coordinates of a library\n"
                            + "Write group:name:version, and after it perhaps :classifier and @extension. For a file, use project.files(...).");
        }
        String version = Objects.requireNonNullElse(parts.group(3), "");
        if (version.endsWith("+") || version.startsWith("latest.")) {
            throw new BuildException("'" + version + "' in " + text
                    + " is not a Maven version\nWrite a version, or a range such as [1.2,2).");
        }
        return new Coordinates(
                parts.group(1),
                parts.group(2),
                version,
                Objects.requireNonNullElse(parts.group(4), ""),
                Objects.requireNonNullElse(parts.group(5), "jar"));
    }

    /**
     * The classifier under which native files for this system are published, such as {@code linux-x86_64},
     * {@code osx-aarch_64} or {@code windows-x86_64}. kit makes a library with the extension {@code exe} executable.
     *
     * <pre>{@code
     * scope.add("com.google.protobuf:protoc:4.36.2:" + Coordinates.systemClassifier() + "@exe");
     * }</pre>
     *
     * @since 0.2.0
     */
    public static String systemClassifier() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace(" ", "");
        String processor = System.getProperty("os.arch").toLowerCase(Locale.ROOT);
        return (system.startsWith("mac") ? "osx" : system.startsWith("windows") ? "windows" : system) + "-"
                + switch (processor) {
                    case "amd64" -> "x86_64";
                    case "aarch64", "arm64" -> "aarch_64";
                    case "x86", "i386", "i686" -> "x86_32";
                    case "arm" -> "arm_32";
                    case "ppc64le" -> "ppcle_64";
                    case "s390x" -> "s390_64";
                    default -> processor;
                };
    }

    /** {@code group:name}, which all of a library's versions and files share. */
    public String module() {
        return group + ":" + name;
    }

    /** Another file of the same library and version, such as {@code sibling("sources", "jar")}. */
    public Coordinates sibling(String otherClassifier, String otherExtension) {
        return new Coordinates(group, name, version, otherClassifier, otherExtension);
    }

    /** The text that {@link #parse} accepts. */
    @Override
    public String toString() {
        return module()
                + (version.isEmpty() && classifier.isEmpty() ? "" : ":" + version)
                + (classifier.isEmpty() ? "" : ":" + classifier)
                + (extension.equals("jar") ? "" : "@" + extension);
    }
}
