package app;

import org.slf4j.LoggerFactory;
import org.junit.jupiter.api.Test;

class CFirstTextTest {
    @Test
    void text() throws Exception {
        assert Texts.INSTANCE.of("limit.txt") != null;
    }

    @Test
    void logs() throws Exception {
        LoggerFactory.getLogger("app").debug("nothing");
    }
}
