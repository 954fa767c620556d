package app;

import java.util.TimeZone;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.Test;

class VariableTest {
    @EnabledIfEnvironmentVariable(named = "DEMO_MODE", matches = "v[23]")
    @Test
    void mode() throws Exception {
        assert System.getenv().toString().contains("DEMO_MODE=v" + 2);
    }

    @Test
    void zone() throws Exception {
        assert TimeZone.getDefault().getRawOffset() == 0;
    }
}
