import java.util.List;
import kit.api.*;
import kit.tasks.Sync;
import kit.tasks.Zip;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var server = project.subproject("server");
        for (String name : List.of("shop", "blog")) {
            var app = project.subproject("apps/" + name);
            app.offerArtifact("package", app.tasks().register("pack", Zip.class, t -> t.from("pages").baseName.set(name)));

            // "deploy" in any app installs the server first, and once.
            app.tasks().register("deploy", Sync.class, t -> t.from(app.artifact("package"))
                    .into(server.buildDir().resolve("deployed/" + name))
                    .dependsOn(":server:install"));
        }
    }
}
