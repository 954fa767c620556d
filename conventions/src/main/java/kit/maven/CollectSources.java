package kit.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.api.tree.Patterns;
import kit.maven.files.Content;
import kit.maven.files.GoalResult;
import kit.maven.files.Layer;
import kit.maven.files.Places;
import kit.maven.pom.ResourceFilter;
import kit.maven.wire.ProjectState;

/** Copies the source roots and resources that goals have added to places that kit's own tasks can name in advance. */
final class CollectSources extends Task {
    static final String RESOURCES = "resources";

    /** Classes that a goal compiled from another language, for the Java sources to use. */
    static final String CLASSES = "classes";

    @InputFiles
    final FileCollection goals = FileCollection.empty();

    @OutputDirectory
    final PathProperty destination = PathProperty.empty();

    @Input
    final ListProperty<ProjectState.Resources> declared = ListProperty.empty();

    @Input(optional = true)
    final Property<ResourceFilter.Settings> filtering = Property.empty();

    @Internal
    private final Property<List<Layer>> layers = Property.empty();

    @Internal
    private final Property<Places> places = Property.empty();

    @Input
    final Property<Boolean> forTests = Property.empty();

    void gather(MavenModel model, Supplier<List<Layer>> from, boolean tests) {
        forTests.set(tests);
        layers.set(Provider.lazy(from::get));
        places.set(Provider.lazy(model::places));
        goals.from(FileCollection.lazy(() -> Layer.filesOf(from.get(), project())));
        declared.set(Provider.lazy(() -> (tests ? model.testResources : model.mainResources)
                .stream()
                        .filter(one -> one.dir().startsWith(Places.BUILD_DIRECTORY))
                        .toList()));
        filtering.set(model.filtering());
        destination.set(project().buildDir().resolve(tests ? "maven/added/test" : "maven/added/main"));
    }

    @TaskAction
    void collect() throws IOException {
        Content built = Content.of(layers.get());
        ProjectState added = GoalResult.of(layers.get()).additions(places.get());
        ProjectState.Sources sources = forTests.get() ? added.tests() : added.main();
        for (String root : sources.roots()) {
            Content files = contentOf(root, built);
            for (String name : files.names()) {
                copy(files, name, placeOf(root));
            }
        }
        Content classes = built.below(forTests.get() ? "test-classes" : "classes");
        for (String name : classes.names()) {
            if (name.endsWith(".class")) {
                copy(classes, name, CLASSES);
            }
        }
        for (ProjectState.Resources resources : Iterables.concat(declared.get(), sources.resources())) {
            Content files = contentOf(places.get().reveal(resources.dir()), built);
            for (String name : files.names()) {
                if ((resources.includes().isEmpty() || matches(resources.includes(), name))
                        && !matches(resources.excludes(), name)) {
                    Path copy = copy(files, name, RESOURCES + "/" + resources.into());
                    Optional<UnaryOperator<String>> filter =
                            resources.filtered() ? new ResourceFilter(this, filtering).forFile(name) : Optional.empty();
                    if (filter.isPresent()) {
                        Files.writeString(copy, filter.get().apply(Files.readString(copy, ISO_8859_1)), ISO_8859_1);
                    }
                }
            }
        }
    }

    /**
     * The directory for a source root's copy. It keeps the root's name, by which compiler plug-ins may recognize
     * generated code.
     */
    private String placeOf(String root) {
        return places.get()
                .inBuildDirectory(root)
                .map(name -> "target/" + name)
                .orElseGet(() -> "project/"
                        + project().dir().relativize(Path.of(root)).toString().replace("..", "up"));
    }

    /** The copies of the source roots. Call it once the task has run. */
    List<Path> roots() throws IOException {
        ProjectState added = GoalResult.of(layers.get()).additions(places.get());
        return (forTests.get() ? added.tests() : added.main())
                .roots().stream()
                        .map(root -> destination.get().resolve(placeOf(root)))
                        .toList();
    }

    private Content contentOf(String dir, Content built) throws IOException {
        Optional<String> inBuild = places.get().inBuildDirectory(dir);
        if (inBuild.isPresent()) {
            return built.below(inBuild.get());
        }
        inputs().discovered(Path.of(dir));
        return Content.in(Path.of(dir));
    }

    private static boolean matches(List<String> patterns, String name) {
        return patterns.stream().anyMatch(pattern -> Patterns.matchesForMaven(pattern, name));
    }

    private Path copy(Content files, String name, String into) throws IOException {
        Path file = destination.get().resolve(into).resolve(name).normalize();
        if (!file.startsWith(destination.get().resolve(into.split("/", 2)[0]))) {
            throw new BuildException(
                    "a goal added the resource " + name + " with a target path outside the classes directory\n"
                            + "Copy it with the goal copy-resources of maven-resources-plugin instead.");
        }
        MoreFiles.createParentDirectories(file);
        return Files.copy(files.sourceOf(name).orElseThrow(), file, StandardCopyOption.REPLACE_EXISTING);
    }
}
