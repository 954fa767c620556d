package kit.tests.harness;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** kit.jar unpacked, with its class-data archive. That takes seconds, so all sandboxes of all test JVMs share one. */
final class UnpackedKit {
    private static final Supplier<Path> VERSIONS = Suppliers.memoize(() -> Io.get(UnpackedKit::prepare));

    private UnpackedKit() {}

    /** What a {@code KIT_HOME} has as its {@code versions}. */
    static Path versions() {
        return VERSIONS.get();
    }

    private static Path prepare() throws IOException {
        Path home = Files.createDirectories(Sandbox.CHECKOUT.resolve("tests/target/kit-home"));
        try (FileChannel turn = FileChannel.open(home.resolve("lock"), CREATE, WRITE)) {
            turn.lock();
            ProcessBuilder builder = new ProcessBuilder(
                    Sandbox.java(),
                    "-XX:TieredStopAtLevel=1",
                    "-jar",
                    Sandbox.KIT_JAR.toString(),
                    "cache",
                    "--prepare");
            builder.directory(home.toFile()).environment().put("KIT_HOME", home.toString());
            new Running(builder, home).await().exits(0);
        }
        return home.resolve("versions");
    }
}
