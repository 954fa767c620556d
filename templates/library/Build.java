import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.group().set("example.project");
        project.version().set("0.1.0");

        var lib = project.apply(JavaLibrary.class);
        lib.release.set(17);
        lib.dependencies
                .platform("org.junit:junit-bom:5.14.5")
                .testImplementation("org.junit.jupiter:junit-jupiter");

        // kit run publishLocal puts the jar into Maven's local repository.
        project.apply(MavenPublishing.class);
    }
}
