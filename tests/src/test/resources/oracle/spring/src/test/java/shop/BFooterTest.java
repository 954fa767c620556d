package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class BFooterTest {
    @Autowired
    Invoices invoices;

    @Test
    void holds() throws Exception {
        assertThat(invoices.footer()).isNotEmpty();
    }
}
