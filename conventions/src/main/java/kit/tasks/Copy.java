package kit.tasks;

import java.nio.file.Path;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Provider;
import kit.api.TaskAction;

/**
 * Copies files into a directory. It owns only the files that it wrote there, so the directory may hold anything else,
 * and may be the project's own.
 *
 * <pre>{@code
 * tasks.register("docs", Copy.class, t -> t.from("docs").include("*.md").expand("version", project.version()).into("build/docs"));
 * }</pre>
 */
public class Copy extends CopyTask<Copy> {
    /** The directory to copy into; by default {@code build/<task>/destination}. */
    @OutputDirectory
    public final PathProperty destination = PathProperty.empty();

    /** Called by kit. */
    public Copy() {
        outputs()
                .writesOnly(Provider.lazy(() -> plan().entries().stream()
                        .map(entry -> destination.get().resolve(entry.path()))
                        .toList()));
    }

    /** Sets the {@link #destination}. */
    @Override
    public final Copy into(String path) {
        return into(Path.of(path));
    }

    /** Sets the {@link #destination}. */
    public final Copy into(Path path) {
        return into(Provider.of(path));
    }

    /** Sets the {@link #destination}. */
    public final Copy into(Provider<Path> path) {
        destination.set(path);
        return this;
    }

    /** Writes the files. */
    @TaskAction
    void copy() {
        plan().copyTo(destination.get());
    }
}
