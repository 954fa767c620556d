import kit.api.*;
import kit.jvm.*;
import kit.ship.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.group().set("com.example");
        project.version().set("1.0.0");

        Project slugs = project.subproject("slugs");
        slugs.apply(JavaLibrary.class).release.set(11);
        slugs.apply(Osgi.class).instructions.put("-exportcontents", "slugs");
        slugs.apply(MavenPublishing.class).addToPom("<inceptionYear>2026</inceptionYear>");

        // The root project is the bill of materials.
        project.apply(Bom.class).publishing.artifactId.set("slugs-bom");

        project.allprojects(each -> each.apply(MavenPublishing.class)
                .signWith(project.environment("SIGNING_KEY"))
                .repository
                .set(project.file("build/repository").toString()));
    }
}
