import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import kit.api.*;
import kit.tasks.Zip;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var tasks = project.tasks();
        // A live collection: it takes in the tasks that are registered below, too.
        tasks.register("configs", Zip.class, t -> t.from(tasks.withType(Config.class)));

        for (String stage : List.of("dev", "test", "live")) {
            tasks.register(stage, Config.class, t -> t.host.set(
                    project.property(stage + "Host").orElse(stage + ".example")));
        }
    }

    static class Config extends Task {
        @Input
        final Property<String> host = Property.empty();

        @OutputDirectory
        final PathProperty dir = PathProperty.empty().defaultTo("build/stages");

        @TaskAction
        void write() throws IOException {
            Files.writeString(dir.get().resolve(name() + ".conf"), "host=" + host.get() + "\n");
        }
    }
}
