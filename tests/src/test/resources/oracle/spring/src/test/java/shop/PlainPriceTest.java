package shop;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PlainPriceTest {
    @Test
    void theTenthIsFree() {
        assert new Prices(Map.of("tea", 2)).of("tea", 10) == 18;
    }
}
