package app;

import org.slf4j.LoggerFactory;
import org.junit.jupiter.api.Test;

class ELoggerTest {
    @Test
    void level() throws Exception {
        assert !LoggerFactory.getLogger("v" + 3).isTraceEnabled();
    }
}
