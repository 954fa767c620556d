import kit.api.*;
import kit.jvm.*;
import kit.ship.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.release.set(17);
        app.dependencies
                .platform("org.springframework.boot:spring-boot-dependencies:3.5.16")
                .implementation("org.springframework.boot:spring-boot-starter-web")
                .testImplementation("org.springframework.boot:spring-boot-starter-test");
        project.apply(SpringBoot.class);

        app.main.processResources.configure(t -> t.expand("projectVersion", project.version()));
    }
}
