package app;

import java.nio.file.*;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FilesTest {
    @Test
    void data() throws Exception {
        try (Stream<Path> files = Files.list(Path.of("data"))) {
            for (Path file : files.toList()) {
                Marks.check(Files.readString(file));
            }
        }
    }

    @Test
    void banner() throws Exception {
        Marks.check(new String(Main.class.getResourceAsStream("/banner.txt").readAllBytes()));
    }
}
