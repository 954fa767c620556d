import kit.api.*;
import kit.jvm.*;
import kit.ship.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.version().set("0.1.0");

        project.apply(JavaApplication.class)
                .dependencies
                .platform("org.springframework.boot:spring-boot-dependencies:4.0.3")
                .implementation("org.springframework.boot:spring-boot-starter-webmvc")
                .testImplementation("org.springframework.boot:spring-boot-starter-webmvc-test");
        project.apply(SpringBoot.class);
    }
}
