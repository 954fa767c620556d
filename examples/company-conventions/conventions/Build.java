import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.group().set("com.acme");
        project.version().set("1.0");

        var lib = project.apply(ConventionLibrary.class);
        lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");

        project.apply(MavenPublishing.class).repository.set("../repo");
    }
}
