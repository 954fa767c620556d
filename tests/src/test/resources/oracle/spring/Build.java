import java.util.List;
import kit.api.*;
import kit.jvm.*;
import kit.ship.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.release.set(17);
        if (!project.property("jdk").getOrElse("").isEmpty()) {
            app.jdk.set(Integer.parseInt(project.property("jdk").get()));
        }
        if (project.property("coverage").isPresent()) {
            project.apply(Coverage.class);
        }
        app.dependencies
                .platform("org.springframework.boot:spring-boot-dependencies:3.5.16")
                .implementation("org.springframework.boot:spring-boot-starter")
                .testImplementation("org.springframework.boot:spring-boot-starter-test");
        project.apply(SpringBoot.class);
        project.tasks().register("whole", Test.class);
        project.tasks()
                .withType(Test.class)
                .configureEach(t -> t.jvmArgs.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")));
    }
}
