import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.release.set(17);
        app.mainClass.set("greeter.GreeterService");
        app.dependencies
                .platform("org.springframework.boot:spring-boot-dependencies:3.5.16")
                .implementation("org.springframework.boot:spring-boot-starter-web")
                .testImplementation("org.springframework.boot:spring-boot-starter-test");

        // Spring binds request parameters by their names.
        project.tasks().withType(JavaCompile.class).configureEach(t -> t.compilerArgs.add("-parameters"));
        app.main.processResources.configure(t -> t.expand("projectVersion", project.version()));
    }
}
