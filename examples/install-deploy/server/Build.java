import kit.api.*;
import kit.tasks.Copy;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.tasks().register("install", Copy.class, t -> t.from("server.conf")
                .expand("port", project.property("port").orElse("8080"))
                .into("build/installed"));
    }
}
