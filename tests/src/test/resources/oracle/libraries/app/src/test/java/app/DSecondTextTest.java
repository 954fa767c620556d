package app;

import org.junit.jupiter.api.Test;

class DSecondTextTest {
    @Test
    void text() throws Exception {
        Marks.check(Texts.INSTANCE.of("limit.txt"));
    }
}
