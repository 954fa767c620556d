package app;

import org.junit.jupiter.api.Test;

class ScriptTest {
    @Test
    void version() throws Exception {
        Marks.check(new String(new ProcessBuilder("tools/version.sh").start().getInputStream().readAllBytes()));
    }
}
