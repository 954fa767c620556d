import kit.api.*;
import kit.jvm.*;
import kit.quality.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(JavaLibrary.class).dependencies.api("org.jspecify:jspecify:1.0.0");
        project.apply(Formatting.class);
        project.apply(Checkstyle.class);
        project.apply(ErrorProne.class);
    }
}
