package greeter;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class GreetingController {
    record Greeting(String text, String version) {}

    private final String version;

    GreetingController(@Value("${greeter.version}") String version) {
        this.version = version;
    }

    @GetMapping("/greeting")
    Greeting greeting(@RequestParam(defaultValue = "world") String name) {
        return new Greeting("Hello, " + name, version);
    }
}
