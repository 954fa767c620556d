package greeter;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class GreeterService {
    public static void main(String[] args) {
        SpringApplication.run(GreeterService.class, args);
    }
}
