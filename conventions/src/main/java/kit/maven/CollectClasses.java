package kit.maven;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.maven.files.Content;
import kit.maven.files.Layer;

/** Makes one directory of a source set's classes and resources with the changes that goals have made to them. */
final class CollectClasses extends Task {
    @InputFiles
    final FileCollection parts = FileCollection.empty();

    @Input
    final Property<String> dir = Property.empty();

    @OutputDirectory
    final PathProperty destination = PathProperty.empty();

    @Internal
    private final Property<List<Layer>> layers = Property.empty();

    void gather(Supplier<List<Layer>> from, String name) {
        layers.set(Provider.lazy(from::get));
        parts.from(FileCollection.lazy(() -> Layer.filesOf(from.get(), project())));
        dir.set(name);
        destination.set(project().buildDir().resolve("maven/" + name));
        outputs().reusePrevious();
    }

    @TaskAction
    void collect() throws IOException {
        Content.of(layers.get()).below(dir.get()).syncTo(destination.get());
    }
}
