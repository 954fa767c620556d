package kit.jdk.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JDK's {@code release} file. The text is empty if there is none. */
public record ReleaseFile(String text) {
    private static final Pattern FEATURE = Pattern.compile("(?:1\\.)?(\\d{1,4})");

    public static ReleaseFile in(Path home) {
        Path file = home.resolve("release");
        try {
            return new ReleaseFile(Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty if the file has no such key. */
    public String value(String key) {
        return text.lines()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1).replace("\"", "").strip())
                .findFirst()
                .orElse("");
    }

    public String version() {
        return value("JAVA_VERSION");
    }

    /** Such as 17 for 17.0.9, or 8 for 1.8.0; 0 for a text that is no version. */
    public static int featureOf(String version) {
        Matcher number = FEATURE.matcher(version);
        return number.lookingAt() ? Integer.parseInt(number.group(1)) : 0;
    }

    /** Some builds have no {@code release} file, and name their version only in the manifest of one of their jars. */
    public static String declaredVersionAt(Path home) {
        String version = in(home).version();
        Optional<Path> own = Stream.of("lib/jrt-fs.jar", "jre/lib/rt.jar", "lib/rt.jar")
                .filter(unused -> version.isEmpty())
                .map(home::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
        if (own.isEmpty()) {
            return version;
        }
        try (JarFile jar = new JarFile(own.get().toFile(), false)) {
            return Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION))
                    .orElse("");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
