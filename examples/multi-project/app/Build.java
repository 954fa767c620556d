import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.applicationName.set("words");
        app.mainClass.set("words.app.Main");
        app.dependencies.implementation(project.project(":counting")).implementation("info.picocli:picocli:4.7.7");
        app.jar.configure(t -> t.manifest.put("Implementation-Version", project.version()));
        app.start.configure(t -> t.workingDir.set(project.root().dir()));

        // Tests the jar that is shipped. Reading it makes fatJar run first.
        app.testSuite("integration").configure(t -> t.reads("words.jar", app.fatJar.flatMap(jar -> jar.archiveFile)));
    }
}
