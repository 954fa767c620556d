import kit.api.*;
import kit.jvm.*;

/** What every Java project of this build has. Each Build.java sees the classes in build-logic. */
public class SharedJava extends Convention {
    public SharedJava(Project project) {
        super(project);
        project.whenApplied(JavaLibrary.class, lib -> {
            lib.release.set(17);
            lib.dependencies
                    .platform("org.junit:junit-bom:5.14.5")
                    .testImplementation("org.junit.jupiter:junit-jupiter");
        });
    }
}
