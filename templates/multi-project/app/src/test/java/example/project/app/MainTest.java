package example.project.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void greetsEveryoneWhoIsNamed() {
        assertEquals("Hello, sun and moon!", Main.greeting("sun", "moon"));
    }
}
