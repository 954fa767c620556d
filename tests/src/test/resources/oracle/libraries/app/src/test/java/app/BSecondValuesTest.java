package app;

import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;

class BSecondValuesTest {
    @Test
    void setting() throws Exception {
        Marks.check(Settings.get("second"));
    }

    @Test
    void message() throws Exception {
        Marks.check(ResourceBundle.getBundle("messages").getString("bye"));
    }
}
