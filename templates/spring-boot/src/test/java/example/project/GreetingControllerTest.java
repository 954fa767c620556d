package example.project;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class GreetingControllerTest {
    @Autowired
    MockMvcTester web;

    @Test
    void greetsByName() {
        assertThat(web.get().uri("/?name=Ada")).hasBodyTextEqualTo("Hello, Ada");
    }
}
