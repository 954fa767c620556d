package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.env.Environment;

@SpringBootTest
class EMottoTest {
    @Autowired
    Environment environment;

    @Test
    void holds() throws Exception {
        assertThat(environment.getProperty("shop.motto")).isNotEqualTo("v" + 3);
    }
}
