package app;

import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;

class AFirstValuesTest {
    @Test
    void setting() throws Exception {
        Marks.check(Settings.get("first"));
    }

    @Test
    void message() throws Exception {
        Marks.check(ResourceBundle.getBundle("messages").getString("hello"));
    }
}
