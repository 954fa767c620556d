package kit.jvm.distribution;

import java.io.IOException;
import kit.api.Nested;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Task;
import kit.api.TaskAction;
import kit.stability.Incubating;

/**
 * Writes the scripts that start an installed application from its {@code bin} directory, into {@code build/scripts}.
 *
 * @since 0.3.0
 */
@Incubating
public final class StartScripts extends Task {
    /** The scripts' settings. */
    @Nested
    public final Launchers launchers = new Launchers();

    @OutputDirectory
    final PathProperty dir = PathProperty.empty().defaultTo(project().buildDir().resolve("scripts"));

    /** Called by kit. */
    public StartScripts() {}

    @TaskAction
    void write() throws IOException {
        launchers.write(dir.get(), false, logger());
    }
}
