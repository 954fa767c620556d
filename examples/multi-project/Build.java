import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        // What every Java project of this build shares.
        project.subprojects(each -> each.whenApplied(JavaLibrary.class, java -> {
            java.release.set(17);
            java.dependencies
                    .platform("org.junit:junit-bom:5.14.5")
                    .testImplementation("org.junit.jupiter:junit-jupiter");
        }));

        var model = project.subproject("model");
        model.apply(JavaLibrary.class);

        // Its methods return the model's types, so its users compile against the model too.
        project.subproject("counting").apply(JavaLibrary.class).dependencies.api(model);

        // This one has a Build.java of its own.
        project.subproject("app");
    }
}
