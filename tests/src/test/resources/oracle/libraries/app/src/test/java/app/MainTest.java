package app;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void name() throws Exception {
        assert Main.nameIn("--name", "kit").equals("kit");
        Marks.check(Main.VERSION + " v1");
    }
}
