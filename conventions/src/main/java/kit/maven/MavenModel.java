package kit.maven;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileSource;
import kit.api.Library;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.TaskProvider;
import kit.jvm.Jar;
import kit.jvm.JavaLibrary;
import kit.jvm.MavenPublishing;
import kit.jvm.SourceSet;
import kit.jvm.publish.Pom;
import kit.maven.files.Places;
import kit.maven.pom.DeclaredDependencies;
import kit.maven.pom.Placeholders;
import kit.maven.pom.ResourceFilter;
import kit.maven.pom.Xml;
import kit.maven.wire.ProjectState;
import org.apache.maven.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * What a POM says of a project beyond what kit's own conventions do. Maven's goals see it, resources are filtered with it,
 * and it can be packed and published as the project's POM. It starts no Maven. It applies {@link JavaLibrary}, so apply a
 * {@code JavaApplication} first.
 *
 * <pre>{@code
 * var model = project.apply(MavenModel.class).packDescriptor(lib.jar);
 * model.elements.add("<name>Shop</name>");
 * model.properties.put("greeting", "Hello");
 * model.resources("src/main/resources", r -> r.filtered());
 * }</pre>
 *
 * @since 0.2.0
 */
public class MavenModel extends Convention {
    private static final Pattern ARGUMENT = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final String LOCAL_REPOSITORY = "${settings.localRepository}";
    private static final Pattern OF_THE_JVM = Pattern.compile(
            "java\\.(version|vendor|home|(vm\\.|runtime\\.)?(specification\\.)?(name|vendor|version))|os\\..*|user\\.(name|home)|(file|path|line)\\.separator");

    /** The POM's properties; none by default. A value may hold placeholders. They are left out of the POM that is packed. */
    public final MapProperty<String, String> properties = MapProperty.empty();

    /**
     * More elements of the POM as XML, such as {@code <url>...</url>} or {@code <licenses>...</licenses>}; none by default.
     * The coordinates, the description and the dependencies are the project's. Only goals see a {@code <build>}, which may
     * hold another plugin's configuration for them to read.
     */
    public final ListProperty<String> elements = ListProperty.empty();

    /** The POM's packaging; by default the archive's extension. With {@code pom}, the project makes no archive. */
    public final Property<String> packaging = Property.empty();

    /** What marks a placeholder in a filtered resource; by default <code>${*}</code> and {@code @}. */
    public final ListProperty<String> delimiters = ListProperty.<String>empty().defaultTo(List.of("${*}", "@"));

    /** More extensions of files that are never filtered, beside jpg, jpeg, gif, bmp and png; none by default. */
    public final ListProperty<String> unfilteredExtensions = ListProperty.empty();

    final JavaLibrary library;
    final DependencyScope dependencies;
    final List<ProjectState.Resources> mainResources = new ArrayList<>();
    final List<ProjectState.Resources> testResources = new ArrayList<>();
    final Property<Path> buildDirectory = Property.empty();

    /** The values that goals change. Each provider carries those goals' tasks. */
    final Property<Map<String, String>> goalProperties = Property.withDefault(Map.of());

    final Property<List<Library>> published = Property.empty();
    final Property<String> publishedPom = Property.empty();

    private TaskProvider<? extends Jar> archive;
    private @Nullable TaskProvider<WriteDescriptor> descriptor;

    /** Called by {@link Project#apply}. */
    public MavenModel(Project project) {
        super(project);
        library = project.apply(JavaLibrary.class);
        archive = library.jar;
        dependencies = project.dependencyScope("mavenModel")
                .extend(library.main.compileScope)
                .extend(library.tests.compileScope)
                .extend(library.tests.runtimeScope)
                .declarationsOnly();
        buildDirectory.defaultTo(project.buildDir().resolve("maven/target"));
        packaging.defaultTo(Provider.lazy(() -> archive.get().extension.get()));
        publishedPom.defaultTo(Provider.lazy(this::pomText));
        published.defaultTo(Provider.of(true)
                .flatMap(unused -> archive.flatMap(task -> task.archiveFile))
                .map(file -> hasArchive() ? List.of(asArtifact(file)) : List.of()));
        library.jar.configure(task -> task.onlyIf("the packaging is not pom", unused -> hasArchive()));
    }

    /**
     * Fails the build at the line that calls it. {@code kit import} writes such a line for what it could not carry over.
     *
     * @throws BuildException always
     */
    @SuppressWarnings("DoNotCallSuggester") // The method exists only to throw.
    public static void notCarried(String what) {
        throw new BuildException("kit import did not carry this over from Maven: " + what
                + "\nReplace this line with what does the same, or delete it if the build can do without.");
    }

    /**
     * Adds main resources. The directory is relative to the project, or starts with
     * <code>${project.build.directory}</code> for one that goals fill. Of two files with one name the first counts, unless
     * the later is filtered. The directories of {@link SourceSet#resources} stay; clear those to name them here.
     */
    public final MavenModel resources(String dir, Action<? super MavenResource> selection) {
        return add(library.main, mainResources, dir, selection);
    }

    /** As {@link #resources}, for the tests. */
    public final MavenModel testResources(String dir, Action<? super MavenResource> selection) {
        return add(library.tests, testResources, dir, selection);
    }

    private MavenModel add(
            SourceSet set, List<ProjectState.Resources> all, String dir, Action<? super MavenResource> selection) {
        MavenResource chosen = new MavenResource();
        try {
            selection.run(chosen);
        } catch (Exception e) {
            Throwables.throwIfUnchecked(e);
            throw new BuildException("choosing the resources in " + dir + " failed: " + e.getMessage(), e);
        }
        boolean generated = dir.startsWith(Places.BUILD_DIRECTORY);
        ProjectState.Resources resources =
                chosen.in(generated ? dir : project().file(dir).normalize().toString());
        all.add(resources);
        if (!generated) {
            set.processResources.configure(task -> task.from(
                    project().files(dir), spec -> new ResourceFilter(task, filtering()).select(spec, resources)));
        }
        return this;
    }

    /** Makes this task's archive, such as a {@link kit.jvm.War}, the project's artifact in place of the jar. Call it before adding goals. */
    public final MavenModel archive(TaskProvider<? extends Jar> task) {
        archive = task;
        return this;
    }

    /** Puts {@code pom.xml} and {@code pom.properties} into an archive's {@code META-INF/maven}, as Maven does. */
    public final MavenModel packDescriptor(TaskProvider<? extends Jar> into) {
        if (descriptor == null) {
            descriptor = project().tasks().register("mavenDescriptor", WriteDescriptor.class, task -> {
                task.description("Writes Maven's descriptor for the archives.");
                task.coordinates.set(Provider.lazy(() -> DeclaredDependencies.coordinatesOf(project())));
                task.pom.set(Provider.lazy(this::pomText));
            });
        }
        FileSource files = descriptor;
        into.configure(task -> task.from(files));
        return this;
    }

    /**
     * Applies {@link MavenPublishing}, and has it publish what Maven would: this POM, the archive, and the artifacts that
     * goals attach.
     */
    public final MavenPublishing publish() {
        MavenPublishing publishing = project().apply(MavenPublishing.class).artifacts(published);
        publishing.pomText.set(publishedPom);
        return publishing;
    }

    /**
     * The text with its <code>${...}</code> filled in, also from the properties that goals up to
     * {@link Phase#GENERATE_RESOURCES} set. A placeholder without a value stays. The provider carries those goals.
     */
    public final Provider<String> expand(String text) {
        return placeholders().map(known -> {
            String expanded =
                    known.expand(text, name -> project().environment(name).getOrNull());
            return expanded.contains(LOCAL_REPOSITORY)
                    ? expanded.replace(
                            LOCAL_REPOSITORY,
                            project().repositories().access().localRepository().toString())
                    : expanded;
        });
    }

    /** As {@link #expand}, split into arguments at white space outside quotes, as Surefire splits its {@code argLine}. */
    public final Provider<List<String>> arguments(String line) {
        return expand(line)
                .map(text -> ARGUMENT.matcher(text)
                        .results()
                        .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                        .toList());
    }

    private Provider<Placeholders> placeholders() {
        return goalProperties.map(set -> {
            Map<String, String> values = new TreeMap<>(properties.get());
            values.putAll(set);
            System.getProperties().stringPropertyNames().stream()
                    .filter(OF_THE_JVM.asMatchPredicate())
                    .forEach(name -> values.putIfAbsent(name, System.getProperty(name)));
            Coordinates at = DeclaredDependencies.coordinatesOf(project());
            Map.of(
                            "groupId", at.group(),
                            "artifactId", at.name(),
                            "version", at.version(),
                            "packaging", packaging.get(),
                            "basedir", project().dir().toString(),
                            "build.finalName", finalName(),
                            "build.directory", buildDirectory.get().toString(),
                            "build.outputDirectory",
                                    buildDirectory.get().resolve("classes").toString(),
                            "build.testOutputDirectory",
                                    buildDirectory.get().resolve("test-classes").toString())
                    .forEach((name, value) -> values.put("project." + name, value));
            values.put(
                    "maven.multiModuleProjectDirectory", project().root().dir().toString());
            Model described = Xml.model(elements.get());
            values.put("project.name", requireNonNullElse(described.getName(), at.name()));
            Optional.ofNullable(described.getDescription())
                    .or(() -> Optional.ofNullable(project().description().getOrNull()))
                    .ifPresent(text -> values.put("project.description", text));
            return new Placeholders(elements.get(), values, delimiters.get());
        });
    }

    Provider<ResourceFilter.Settings> filtering() {
        return placeholders().zip(unfilteredExtensions, ResourceFilter.Settings::new);
    }

    TaskProvider<? extends Jar> archive() {
        return archive;
    }

    boolean hasArchive() {
        return !packaging.get().equals("pom");
    }

    /** The archive's name, read without making its task a dependency. */
    String archiveName() {
        return String.valueOf(archive.get().archiveFile.get().getFileName());
    }

    /** The versions of this project and of those that it uses, and the archive's name, which holds the first. */
    List<String> versions() {
        return Stream.concat(
                        Stream.concat(Stream.of(project()), DeclaredDependencies.projectsOf(dependencies).stream())
                                .map(one ->
                                        DeclaredDependencies.coordinatesOf(one).toString()),
                        Stream.of(archiveName()))
                .toList();
    }

    String finalName() {
        return archiveName().replaceFirst("\\.[^.]*$", "");
    }

    Library asArtifact(Path file) {
        return new Library(
                DeclaredDependencies.coordinatesOf(project()).sibling("", MoreFiles.getFileExtension(file)), file);
    }

    Places places() {
        return new Places(project().root().dir(), project().dir(), buildDirectory.get());
    }

    /** A new model of the project, without its properties. */
    Model model(boolean testProjects) {
        // Parses inside the property's own provider, so that an error names the line that set it.
        Model model = DeclaredDependencies.identify(
                elements.map(Xml::model).get(), DeclaredDependencies.coordinatesOf(project()));
        model.setPackaging(packaging.get());
        if (model.getDescription() == null) {
            model.setDescription(project().description().getOrNull());
        }
        DeclaredDependencies.addTo(model, project(), dependencies, testProjects);
        return model;
    }

    /** A consumer's Maven must read it without the extension that a packaging such as {@code bundle} needs. */
    String pomText() throws IOException {
        Model model = model(true);
        model.setBuild(null);
        if (model.getPackaging().equals("bundle")) {
            model.setPackaging("jar");
        }
        return Pom.textOf(model);
    }
}
