package greeter;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
class GreetingControllerTest {
    @Test
    void greetsTheWorldByDefault(@Autowired MockMvc mvc) throws Exception {
        mvc.perform(get("/greeting")).andExpect(jsonPath("$.text").value("Hello, world"));
    }
}
