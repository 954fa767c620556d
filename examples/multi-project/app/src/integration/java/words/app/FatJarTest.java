package words.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FatJarTest {
    @Test
    void runsWithNothingButJava(@TempDir Path dir) throws Exception {
        Path text = Files.writeString(dir.resolve("text"), "so so");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process words = new ProcessBuilder(java, "-jar", System.getProperty("words.jar"), text.toString()).start();
        assertEquals("2 so", new String(words.getInputStream().readAllBytes()).strip());
        assertEquals(0, words.waitFor());
    }
}
