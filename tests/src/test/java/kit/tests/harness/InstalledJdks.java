package kit.tests.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds another JDK for a test without asking kit, so that a fault in kit's own search cannot skip the test. */
public final class InstalledJdks {
    private InstalledJdks() {}

    /** The JDK of this version that a variable such as JAVA_HOME_25_X64 names, or that lies in /usr/lib/jvm. */
    public static Optional<Path> find(int feature) {
        File[] installed = new File("/usr/lib/jvm").listFiles();
        return Stream.concat(
                        System.getenv().entrySet().stream()
                                .filter(variable -> variable.getKey().startsWith("JAVA_HOME"))
                                .map(variable -> Path.of(variable.getValue())),
                        installed == null
                                ? Stream.empty()
                                : Stream.of(installed).map(File::toPath))
                .filter(home -> Files.exists(home.resolve(feature == 8 ? "bin/java" : "bin/javac"))
                        && Files.exists(home.resolve("release")))
                .filter(home -> Io.get(() -> Files.readString(home.resolve("release")))
                        .contains("JAVA_VERSION=\"" + (feature == 8 ? "1.8" : feature)))
                .findFirst();
    }
}
