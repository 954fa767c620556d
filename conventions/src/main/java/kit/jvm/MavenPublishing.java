package kit.jvm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import kit.api.ListProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Repositories;
import kit.api.Task;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.jvm.publish.Pom;
import kit.tasks.ArchiveTask;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a project's jar, sources and POM to a Maven repository with {@code publish}, or to the local one with
 * {@code publishLocal}. The group, version and description are the project's.
 *
 * <pre>{@code
 * var publishing = project.apply(MavenPublishing.class);
 * publishing.repository.set("https://repo.example.com/releases");
 * publishing.license("Apache-2.0", "https://www.apache.org/licenses/LICENSE-2.0");
 * }</pre>
 */
public class MavenPublishing extends Convention {
    /**
     * The repository's URL, or a directory's path, which is relative to the project. It has no default, and
     * {@link #publish} requires it.
     */
    public final Property<String> repository = Property.empty();

    /**
     * The id under which credentials are looked up; see {@link Repositories#maven(String, String)}. By default it is
     * {@code publish}.
     */
    public final Property<String> repositoryId = Property.withDefault("publish");

    /** The name to publish under; by default the project's. */
    public final Property<String> artifactId = Property.withDefault(project().name());

    /** The POM's {@code name}; by default the {@link #artifactId}. */
    public final Property<String> displayName = Property.<String>empty().defaultTo(artifactId);

    /** The project's home page, for the POM; unset by default. */
    public final Property<String> url = Property.empty();

    /** The URL of the project's Git repository, for the POM; unset by default. */
    public final Property<String> scm = Property.empty();

    /**
     * Whether the POM and the signing key are checked against Maven Central's rules before anything is uploaded; false
     * by default.
     */
    public final Property<Boolean> forCentral = Property.withDefault(false);

    /** Whether the sources jar is published; true by default. */
    public final Property<Boolean> withSources = Property.withDefault(true);

    /** Whether the Javadoc jar is published; by default the value of {@link #forCentral}. */
    public final Property<Boolean> withJavadoc = Property.<Boolean>empty().defaultTo(forCentral);

    /**
     * The id of a key in gpg's keyring with which every file is signed; by default the property {@code signingKey}.
     * Without a key nothing is signed. Set the property {@code signingPassphrase} where gpg's agent cannot prompt for
     * it.
     */
    public final Property<String> signingKey =
            Property.<String>empty().defaultTo(project().property("signingKey"));

    /**
     * The text of the POM; by default it is made from the settings above and the project's dependencies.
     *
     * @since 0.2.0
     */
    public final Property<String> pomText = Property.empty();

    /** Publishes to the {@link #repository}. */
    public final TaskProvider<? extends Task> publish;

    /** Publishes to Maven's local repository, unsigned. */
    public final TaskProvider<? extends Task> publishLocal;

    private final ListProperty<Pom.License> licenses = ListProperty.empty();
    private final ListProperty<Pom.Developer> developers = ListProperty.empty();
    private final List<Provider<? extends ArchiveTask>> archives = new ArrayList<>();
    private final Property<JavaLibrary> library = Property.empty();
    private @Nullable Provider<List<Library>> artifacts;

    /** Called by {@link Project#apply}. */
    public MavenPublishing(Project project) {
        super(project);
        project.extensions().add(MavenPublishing.class, this);
        project.whenApplied(JavaLibrary.class, library::set);
        TaskContainer tasks = project.tasks();
        Provider<Coordinates> coordinates = project.group()
                .zip(artifactId, (group, name) -> group + ":" + name)
                .zip(project.version(), MavenPublishing::checked);
        pomText.defaultTo(coordinates.map(this::describe));
        TaskProvider<WritePom> pom = tasks.register("pom", WritePom.class, task -> {
            task.group("publishing").description("Writes the POM to publish.");
            task.text.set(pomText);
        });
        Action<Publish> both = task -> {
            task.group("publishing");
            task.coordinates.set(coordinates);
            task.pom.set(pom.flatMap(writer -> writer.file));
        };
        TaskProvider<Publish> remote = tasks.register("publish", Publish.class, both)
                .configure(task -> {
                    task.description("Publishes to the Maven repository.");
                    task.target.set(repositoryId.zip(repository, Publish.Target::new));
                    task.inputs().property("repository", repository.map(unused -> "is set"));
                    task.signingKey.set(signingKey);
                    task.inputs().property("forCentral", forCentral.map(this::checkedForCentral));
                });
        TaskProvider<Publish> local = tasks.register("publishLocal", Publish.class, both)
                .configure(task -> task.description("Publishes to the local Maven repository."));
        publish = remote.whenConfigured(this::addArchives);
        publishLocal = local.whenConfigured(this::addArchives);
    }

    /** Adds a licence to the POM. */
    public final MavenPublishing license(String name, String licenseUrl) {
        licenses.add(new Pom.License(name, licenseUrl));
        return this;
    }

    /** Adds a developer, who may be a team, to the POM. */
    public final MavenPublishing developer(String name, String email) {
        developers.add(new Pom.Developer(name, email));
        return this;
    }

    /**
     * Publishes one more archive, such as a fat jar or a war, under its own classifier and extension. Publishing fails
     * if another archive has the same two.
     */
    public final MavenPublishing archive(TaskProvider<? extends ArchiveTask> task) {
        archives.add(task);
        return this;
    }

    /**
     * Publishes these files in place of the project's jar, sources and Javadoc. Of their coordinates only the classifier
     * and the extension count.
     *
     * @since 0.2.0
     */
    public final MavenPublishing artifacts(Provider<List<Library>> files) {
        artifacts = files;
        return this;
    }

    private static Coordinates checked(String module, String version) {
        Coordinates coordinates = Coordinates.parse(module + ":" + version);
        if (!version.equals(coordinates.version()) || !version.matches("\\w.*")) {
            throw new BuildException(
                    "'" + version + "' cannot be published as a version\nUse letters, digits, dots and dashes.");
        }
        return coordinates;
    }

    private void addArchives(Publish task) {
        JavaLibrary java = library.getOrNull();
        if (artifacts != null) {
            task.addAll(artifacts);
        } else if (java != null) {
            task.add(java.jar, java.shippedJar);
            if (withSources.get()) {
                task.add(java.sourcesJar);
            }
            if (withJavadoc.get()) {
                task.add(java.javadocJar);
            }
        }
        archives.forEach(task::add);
    }

    private String describe(Coordinates coordinates) throws IOException {
        Pom pom = new Pom(
                coordinates,
                new Pom.About(
                        displayName.get(),
                        project().description().getOrNull(),
                        url.getOrNull(),
                        scm.getOrNull(),
                        licenses.get(),
                        developers.get()));
        JavaLibrary java = library.getOrNull();
        if (java != null) {
            DependencyScope.Declared all = java.main.runtimeScope.declared().get();
            if (all.hasFiles()) {
                project()
                        .logger()
                        .warn("The POM of " + coordinates
                                + " cannot name the plain files that it depends on, so its users will lack them.");
            }
            pom.describeJar(
                    java.api.declared().get(),
                    all,
                    MavenPublishing::publishedAs,
                    java.main.runtimeScope.libraries()::get);
            pom.addOptional(
                    java.optional.declared().get(),
                    MavenPublishing::publishedAs,
                    java.main.compileScope.libraries()::get);
        }
        return pom.text();
    }

    private static Coordinates publishedAs(DependencyScope.Dependency dependency) {
        Coordinates at = dependency.coordinates();
        return dependency
                .project()
                .map(other -> {
                    if (at.group().isEmpty() || at.version().isEmpty()) {
                        throw new BuildException(
                                "the POM must name project " + other.path()
                                        + ", which has no group or no version\nSet both in the root project, from which the others take them.");
                    }
                    String name = other.extensions()
                            .find(MavenPublishing.class)
                            .map(publishing -> publishing.artifactId.get())
                            .orElseThrow(
                                    () -> new BuildException(
                                            "the POM must name project " + other.path()
                                                    + ", which is not published, so no user could resolve it\nApply MavenPublishing to that project too."));
                    return new Coordinates(at.group(), name, at.version(), "", "jar");
                })
                .orElse(at);
    }

    private boolean checkedForCentral(boolean wanted) {
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put("the project's description", project().description().isPresent());
        given.put("url", url.isPresent());
        given.put("scm", scm.isPresent());
        given.put("license(...)", !licenses.get().isEmpty());
        given.put("developer(...)", !developers.get().isEmpty());
        given.put("withSources", withSources.get());
        given.put("withJavadoc", withJavadoc.get());
        given.put("signingKey", signingKey.isPresent());
        given.values().removeIf(present -> present);
        if (wanted && !given.isEmpty()) {
            throw new BuildException("Maven Central would refuse this publication\nIt also needs: "
                    + String.join(", ", given.keySet()) + ".");
        }
        return wanted;
    }
}
