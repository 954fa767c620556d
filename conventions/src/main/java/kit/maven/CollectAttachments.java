package kit.maven;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.Coordinates;
import kit.api.FileCollection;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.Library;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.maven.files.Content;
import kit.maven.files.GoalResult;
import kit.maven.files.Layer;
import kit.maven.files.Places;
import kit.maven.pom.DeclaredDependencies;
import kit.maven.wire.ProjectState;

/** Copies to {@code build/libs} the artifacts that goals attach, and the other archives that they leave beside the main one. */
final class CollectAttachments extends Task {
    private static final Pattern ARCHIVE = Pattern.compile(".*\\.(jar|war|ear|zip|tar|tar\\.\\w+|tgz)");

    /** The classes, and the plugins' own scratch files. */
    private static final Pattern NOT_SHIPPED = Pattern.compile(
            "((test-)?classes|archive-tmp|assembly|moditect|war|[\\w-]*generated[\\w-]*)/.*|original-.*|.*/WEB-INF/.*");

    @InputFiles
    final FileCollection parts = FileCollection.empty();

    @OutputDirectory
    final PathProperty destination = PathProperty.empty();

    @Internal
    private final Property<List<Layer>> layers = Property.empty();

    @Internal
    private final Property<List<Layer>> earlier = Property.empty();

    @Internal
    private final Property<MavenModel> model = Property.empty();

    /** Configures the task to copy from the layers in {@code from}. Another task copies the files of {@code before}. */
    void gather(MavenModel project, Supplier<List<Layer>> from, Supplier<List<Layer>> before) {
        earlier.set(Provider.lazy(before::get));
        model.set(project);
        layers.set(Provider.lazy(from::get));
        parts.from(FileCollection.lazy(() -> Layer.filesOf(from.get(), project())));
        destination.set(project().buildDir().resolve("libs"));
        outputs().writesOnly(Provider.lazy(() -> {
            Set<Path> paths = new LinkedHashSet<>();
            for (String name : shipped().keySet()) {
                for (Path part = Path.of(name); part != null; part = part.getParent()) {
                    paths.add(destination.get().resolve(part));
                }
            }
            return paths;
        }));
    }

    @TaskAction
    void collect() throws IOException {
        for (Map.Entry<String, Path> file : shipped().entrySet()) {
            Path copy = destination.get().resolve(file.getKey());
            MoreFiles.createParentDirectories(copy);
            Files.copy(file.getValue(), copy, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private ProjectState added() throws IOException {
        return GoalResult.of(layers.get()).additions(model.get().places());
    }

    private Map<String, Path> shipped() throws IOException {
        Content built = Content.of(layers.get());
        Map<String, Path> files = new TreeMap<>();
        built.names().stream()
                .filter(ARCHIVE.asMatchPredicate()
                        .and(NOT_SHIPPED.asMatchPredicate().negate()))
                .forEach(name -> files.put(name, built.sourceOf(name).orElseThrow()));
        for (ProjectState.Attached one : added().attached()) {
            built.locate(one.file(), model.get().places())
                    .ifPresent(file -> files.put(String.valueOf(file.getFileName()), file));
        }
        files.remove(model.get().archiveName());
        if (!earlier.get().isEmpty()) {
            // Skips files in subdirectories, which integration tests leave, and names that the earlier layers have.
            Set<String> taken = Content.of(earlier.get()).names().stream()
                    .map(name -> name.substring(name.lastIndexOf('/') + 1))
                    .collect(Collectors.toSet());
            files.keySet().removeIf(name -> name.contains("/") || taken.contains(name));
        }
        return files;
    }

    /** The main artifact and the attached ones. Call it once the task has run. */
    List<Library> artifacts() throws IOException {
        Content built = Content.of(layers.get());
        ProjectState added = added();
        Places places = model.get().places();
        List<Library> all = new ArrayList<>();
        (added.archive().isEmpty() ? built.sourceOf(model.get().archiveName()) : built.locate(added.archive(), places))
                .ifPresent(file -> all.add(model.get().asArtifact(file)));
        Coordinates at = DeclaredDependencies.coordinatesOf(project());
        for (ProjectState.Attached one : added.attached()) {
            built.locate(one.file(), places)
                    .ifPresent(file -> all.add(new Library(at.sibling(one.classifier(), one.extension()), file)));
        }
        return all;
    }

    /** A goal may have replaced the POM, as Shade does to leave out what it has packed. Call it once the task has run. */
    String pomText() throws IOException {
        String chosen = added().pom();
        Optional<Path> file = chosen.isEmpty()
                ? Optional.empty()
                : Content.of(layers.get()).locate(chosen, model.get().places());
        return file.isPresent() ? Files.readString(file.get()) : model.get().pomText();
    }
}
