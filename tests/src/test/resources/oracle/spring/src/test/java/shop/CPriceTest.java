package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class CPriceTest {
    @Autowired
    Prices prices;

    @Test
    void holds() throws Exception {
        assertThat(prices.of("tea", 2) + prices.of("jam", 10)).isEqualTo(71);
        assertThat(prices.toString()).doesNotContain("v" + 3);
    }
}
