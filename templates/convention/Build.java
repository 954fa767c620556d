import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.group().set("example.project");
        project.version().set("0.1.0");

        var lib = project.apply(ConventionLibrary.class);
        lib.dependencies
                .platform("org.junit:junit-bom:5.14.5")
                .testImplementation("org.junit.jupiter:junit-jupiter");

        // After kit run publishLocal, any build on this machine can name the jar in its @Uses.
        project.apply(MavenPublishing.class);
    }
}
