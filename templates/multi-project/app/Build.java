import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(SharedJava.class);

        var app = project.apply(JavaApplication.class);
        app.mainClass.set("example.project.app.Main");
        app.dependencies.implementation(project.project(":core"));
    }
}
