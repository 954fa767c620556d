package kit.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * The tools that some tests need and Maven cannot fetch; {@code .ci/run} installs them. Asking for one that is missing fails the
 * test if {@code CI} is {@code true}, and otherwise skips it with the reason.
 */
public final class Installed {
    private Installed() {}

    /** A program on the {@code PATH}, or in /usr/sbin. */
    public static Path program(String name) {
        return required(
                Stream.concat(Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                        .map(dir -> Path.of(dir, name))
                        .filter(Files::isExecutable)
                        .findFirst(),
                name + " is not installed");
    }

    /** The {@code script} of util-linux, which runs a command in a terminal. That of other systems has other options. */
    public static Path scriptProgram() {
        require(System.getProperty("os.name").equals("Linux"), "the script program of util-linux is not installed");
        return program("script");
    }

    /** The directory or file that this environment variable names. */
    public static Path named(String variable) {
        Path path = Path.of(required(Optional.ofNullable(System.getenv(variable)), variable + " is not set"));
        assertThat(path).as(variable).exists();
        return path;
    }

    /**
     * The tests' own JDK, one that a variable such as JAVA_HOME_21 names, or one in /usr/lib/jvm. kit is not asked, so that a fault
     * in its search cannot skip the test.
     */
    public static Path jdk(int feature) {
        Stream<String> named = System.getenv().entrySet().stream()
                .filter(variable -> variable.getKey().startsWith("JAVA_HOME"))
                .map(Map.Entry::getValue);
        Stream<String> system = Stream.ofNullable(new File("/usr/lib/jvm").listFiles())
                .flatMap(Stream::of)
                .map(File::getPath);
        return required(
                Stream.of(Stream.of(System.getProperty("java.home")), named, system)
                        .flatMap(homes -> homes)
                        .map(Path::of)
                        .filter(home -> isJdk(home, feature))
                        .findFirst(),
                "JDK " + feature + " is not installed");
    }

    /** Some builds have no {@code release} file, so the compiler is asked. */
    private static boolean isJdk(Path home, int feature) {
        Path javac = home.resolve("bin/javac");
        Path release = home.resolve("release");
        if (!Files.exists(javac)) {
            return false;
        }
        String text = Io.get(() -> Files.exists(release)
                ? Files.readString(release)
                : new String(
                        new ProcessBuilder(javac.toString(), "-version")
                                .redirectErrorStream(true)
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        UTF_8));
        return text.matches("(?s).*(JAVA_VERSION=\"|javac )(1\\.)?" + feature + "\\b.*");
    }

    /** For a tool that the test looks for itself. */
    public static void require(boolean present, String otherwise) {
        require(present, otherwise, System.getenv());
    }

    static void require(boolean present, String otherwise, Map<String, String> environment) {
        if (!present && Boolean.parseBoolean(environment.get("CI"))) {
            throw new AssertionError(
                    otherwise + ", and with CI=true no test may be skipped. .ci/run installs the tools.");
        }
        if (!present) {
            Assumptions.abort(otherwise);
        }
    }

    private static <T> T required(Optional<T> found, String otherwise) {
        require(found.isPresent(), otherwise);
        return found.orElseThrow();
    }
}
