package kit.jvm.packaging;

import java.io.IOException;
import kit.api.Nested;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Task;
import kit.api.TaskAction;

/** Writes the scripts that start an installed application from its {@code bin} directory. */
public final class StartScripts extends Task {
    @Nested
    public final Launchers launchers = new Launchers();

    @OutputDirectory
    final PathProperty dir = PathProperty.empty().defaultTo(project().buildDir().resolve("scripts"));

    @TaskAction
    void write() throws IOException {
        launchers.write(dir.get(), false, logger());
    }
}
