import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.version().set("0.1.0");

        var app = project.apply(JavaApplication.class);
        app.mainClass.set("example.project.Main");
        app.dependencies
                .platform("org.junit:junit-bom:5.14.5")
                .testImplementation("org.junit.jupiter:junit-jupiter");
    }
}
