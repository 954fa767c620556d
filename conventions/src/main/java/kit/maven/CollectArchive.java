package kit.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import kit.api.FileCollection;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.maven.files.Content;
import kit.maven.files.GoalResult;
import kit.maven.files.Layer;
import kit.maven.files.Places;

/** Copies the project's archive to {@code build/libs} after the goals of the phase {@code package} have changed it. */
final class CollectArchive extends Task {
    @InputFiles
    final FileCollection parts = FileCollection.empty();

    /** The file that has the archive's own name. */
    @OutputFile(optional = true)
    final PathProperty named = PathProperty.empty();

    /** The main artifact, which other projects get. A goal may have replaced it with a file of another name. */
    @OutputFile(optional = true)
    final PathProperty artifact = PathProperty.empty();

    @Internal
    private final Property<List<Layer>> layers = Property.empty();

    @Internal
    private final Property<Places> places = Property.empty();

    void gather(MavenModel model, Supplier<List<Layer>> from) {
        layers.set(Provider.lazy(from::get));
        places.set(Provider.lazy(model::places));
        parts.from(FileCollection.lazy(() -> Layer.filesOf(from.get(), project())));
        Provider<String> name = Provider.lazy(model::archiveName);
        named.set(project().buildDir().resolve("libs").resolve(name));
        artifact.set(project().buildDir().resolve("maven/artifact").resolve(name));
    }

    @TaskAction
    void collect() throws IOException {
        Content built = Content.of(layers.get());
        Optional<Path> plain = built.sourceOf(String.valueOf(named.get().getFileName()));
        String chosen = GoalResult.of(layers.get()).additions(places.get()).archive();
        Optional<Path> main = chosen.isEmpty() ? plain : built.locate(chosen, places.get());
        if (plain.isPresent()) {
            Files.copy(plain.get(), named.get());
        }
        if (main.isPresent()) {
            Files.copy(main.get(), artifact.get());
        }
    }
}
