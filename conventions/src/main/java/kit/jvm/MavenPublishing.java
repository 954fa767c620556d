package kit.jvm;

import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.ListProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Repositories;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jdk.Jdk;
import kit.jvm.publish.ModuleMetadata;
import kit.jvm.publish.Pom;
import kit.jvm.publish.PomText;
import kit.jvm.publish.PublishedDependencies;
import kit.tasks.ArchiveTask;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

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

    /**
     * Whether the project's jar and its dependencies are published; true by default. Turn it off to publish a war alone.
     *
     * @since 0.2.0
     */
    public final Property<Boolean> withJar = Property.withDefault(true);

    /**
     * Whether Gradle Module Metadata is published with the jar; true by default.
     *
     * @since 0.2.0
     */
    public final Property<Boolean> withModuleMetadata = Property.withDefault(true);

    /**
     * The POM's packaging. By default it is {@code jar} if a jar without a classifier is published, else the extension of the first
     * file without one, else {@code pom}.
     *
     * @since 0.2.0
     */
    public final Property<String> packaging = Property.empty();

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

    /** Publishes to the {@link #repository}, and to those of {@link #alsoTo}. */
    public final TaskProvider<? extends Task> publish;

    /** Publishes to Maven's local repository, unsigned. */
    public final TaskProvider<? extends Task> publishLocal;

    private final ListProperty<Pom.License> licenses = ListProperty.empty();
    private final ListProperty<Pom.Developer> developers = ListProperty.empty();
    private final List<Action<Publish>> additions = new ArrayList<>();
    private final List<Provider<String>> mainExtensions = new ArrayList<>();
    private final List<Action<? super Element>> pomHooks = new ArrayList<>();
    private final List<String> moreRepositories = new ArrayList<>();
    private final Property<JavaLibrary> library = Property.empty();
    private final Property<String> secretKey = Property.empty();
    private final FileCollection signer = FileCollection.empty();
    private final Provider<Coordinates> coordinates;
    private final TaskProvider<WritePom> pom;
    private @Nullable Provider<List<Library>> artifacts;
    private @Nullable TaskProvider<Publish> staged;

    /** Called by {@link Project#apply}. */
    public MavenPublishing(Project project) {
        super(project);
        project.extensions().add(MavenPublishing.class, this);
        project.whenApplied(JavaLibrary.class, library::set);
        coordinates = project.group()
                .zip(artifactId, (group, name) -> group + ":" + name)
                .zip(project.version(), MavenPublishing::checked);
        packaging.defaultTo(Provider.lazy(this::mainExtension));
        pomText.defaultTo(coordinates.map(this::describe));
        pom = project.tasks().register("pom", WritePom.class, task -> {
            task.group("publishing").description("Writes the POM to publish.");
            task.text.set(pomText.map(text -> PomText.edited(text, pomHooks))
                    .map(text -> hasJar() && artifacts == null && withModuleMetadata.get()
                            ? PomText.announcingModule(text)
                            : text));
        });
        publish = toRepository("publish", repositoryId, repository).configure(task -> {
            task.description("Publishes to the Maven repository.").dependsOn(Provider.lazy(() -> moreRepositories));
            task.onlyIf(
                    "it has a repository of its own", unused -> moreRepositories.isEmpty() || repository.isPresent());
        });
        publishLocal = register("publishLocal")
                .configure(task -> task.description("Publishes to the local Maven repository."));
    }

    private TaskProvider<Publish> register(String name) {
        return project()
                .tasks()
                .register(name, Publish.class, task -> {
                    task.group("publishing");
                    task.coordinates.set(coordinates);
                    task.pom.set(pom.flatMap(writer -> writer.file));
                    task.module.set(library.map(this::moduleOf));
                })
                .whenConfigured(this::addArchives);
    }

    private TaskProvider<Publish> toRepository(String name, Provider<String> id, Provider<String> location) {
        return register(name).configure(task -> {
            task.target.set(id.zip(location, Publish.Target::new));
            task.inputs().property("repository", location.map(unused -> "is set"));
            task.signingKey.set(signingKey);
            task.secretKey.set(secretKey);
            task.signer.from(signer);
            task.forCentral.set(forCentral.map(this::checkedForCentral));
        });
    }

    /**
     * Publishes to one more repository, with the task {@code publishTo<Id>}. The id selects credentials, as
     * {@link #repositoryId} does.
     *
     * @since 0.2.0
     */
    public final MavenPublishing alsoTo(String id, String urlOrPath) {
        String name = "publishTo" + CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, id);
        toRepository(name, Provider.of(id), Provider.of(urlOrPath))
                .configure(task -> task.description("Publishes to the repository '" + id + "'."));
        moreRepositories.add(name);
        return this;
    }

    /**
     * The task {@code stagePublication}, whose output is this publication alone, signed and laid out as in a repository. The
     * first call registers it.
     *
     * @since 0.2.0
     */
    public final TaskProvider<? extends Task> stage() {
        if (staged == null) {
            Provider<Path> dir = project().buildDir().resolve("publications/staged");
            staged = toRepository("stagePublication", Provider.of("staged"), dir.map(Path::toString))
                    .configure(task -> {
                        task.description("Lays the publication out in build/publications/staged.");
                        task.outputs().dir(dir).upToDateWhen("it has nothing to sign", unused -> false);
                    });
        }
        return staged;
    }

    /**
     * Signs every file with this ASCII-armored secret key, with no need for gpg. The property {@code signingPassphrase} unlocks
     * it. While the provider is absent or empty, {@link #signingKey} applies.
     *
     * <pre>{@code
     * publishing.signWith(project.environment("SIGNING_KEY"));
     * }</pre>
     *
     * @since 0.2.0
     */
    public final MavenPublishing signWith(Provider<String> armoredKey) {
        secretKey.set(armoredKey.filter(key -> !key.isBlank()));
        signer.from(project().dependencyScope("signer").add("org.bouncycastle:bcpg-jdk18on:1.87"));
        return this;
    }

    /**
     * Lets the action change the POM's {@code project} element. The task {@code pom} fails if Maven could not read the result.
     *
     * @since 0.2.0
     */
    public final MavenPublishing editPom(Action<? super Element> action) {
        pomHooks.add(action);
        return this;
    }

    /**
     * Adds elements to the POM, such as {@code <inceptionYear>2020</inceptionYear>}. A list that the POM has grows, and any
     * other element is replaced.
     *
     * @throws BuildException if the XML is not well formed
     * @since 0.2.0
     */
    public final MavenPublishing addToPom(String xml) {
        return editPom(PomText.merging(xml));
    }

    /**
     * Publishes one more file of any kind, after the task that makes it. The classifier may be empty.
     *
     * @throws BuildException if the classifier or the extension cannot be part of coordinates
     * @since 0.2.0
     */
    public final MavenPublishing file(Provider<Path> file, String classifier, String extension) {
        Coordinates.parse("group:name:1" + (classifier.isEmpty() ? "" : ":" + classifier) + "@" + extension);
        additions.add(task -> task.add(file, classifier, extension));
        mainExtensions.add(Provider.of(extension).filter(unused -> classifier.isEmpty()));
        return this;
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
        additions.add(publishing -> publishing.add(task));
        mainExtensions.add(
                Provider.lazy(() -> task.get().classifier.getOrElse("").isEmpty()
                        ? task.get().extension.get()
                        : null));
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

    private boolean hasJar() {
        return library.isPresent() && withJar.get();
    }

    private String mainExtension() {
        List<String> all = new ArrayList<>();
        if (artifacts != null) {
            artifacts.get().stream()
                    .map(Library::coordinates)
                    .filter(at -> at.classifier().isEmpty())
                    .forEach(at -> all.add(at.extension()));
        } else if (hasJar()) {
            all.add("jar");
        }
        mainExtensions.stream().filter(Provider::isPresent).forEach(extension -> all.add(extension.get()));
        return all.contains("jar") ? "jar" : all.stream().findFirst().orElse("pom");
    }

    private void addArchives(Publish task) throws Exception {
        JavaLibrary java = library.getOrNull();
        if (artifacts != null) {
            task.addAll(artifacts);
        } else if (java != null && !packaging.get().equals("pom")) {
            if (hasJar()) {
                task.add(java.jar, java.shippedJar);
                Optional.ofNullable(java.later.testFixturesJar).ifPresent(task::add);
            }
            if (withSources.get()) {
                task.add(java.sourcesJar);
            }
            if (withJavadoc.get()) {
                task.add(java.javadocJar);
            }
        }
        for (Action<Publish> addition : additions) {
            addition.run(task);
        }
    }

    private Pom about(Coordinates at) {
        return new Pom(
                at,
                new Pom.About(
                        displayName.get(),
                        project().description().getOrNull(),
                        url.getOrNull(),
                        scm.getOrNull(),
                        licenses.get(),
                        developers.get()));
    }

    private String describe(Coordinates at) throws IOException {
        Pom described = about(at);
        if (hasJar()) {
            if (library.get().main.runtimeScope.declared().get().hasFiles()) {
                project()
                        .logger()
                        .warn("The POM of " + at
                                + " cannot name the plain files that it depends on, so its users will lack them.");
            }
            addDependencies(described, library.get());
        }
        described.packaging(packaging.get());
        return described.text();
    }

    private @Nullable ModuleMetadata moduleOf(JavaLibrary java) throws IOException {
        if (!hasJar() || artifacts != null) {
            return null;
        }
        Pom fixtures = about(coordinates.get());
        if (java.later.testFixturesJar != null) {
            new PublishedDependencies(
                            project().dependencyScope("testFixturesApiElements"),
                            project().dependencyScope("testFixturesRuntimeElements"),
                            java.testFixtures().runtimeScope,
                            MavenPublishing::artifactIdOf)
                    .addTo(fixtures);
        }
        return new ModuleMetadata(
                java.compileJava
                        .get()
                        .release
                        .getOrElse(Jdk.of(java.compileJava.get().javaHome).feature()),
                PublishedDependencies.withFixtures(
                        java.later.testFixturesJar == null ? java.main.runtimeScope : java.testFixtures().runtimeScope,
                        MavenPublishing::artifactIdOf),
                addDependencies(about(coordinates.get()), java),
                java.later.testFixturesJar == null ? "" : fixtures.text());
    }

    /** Returns the modules that consumers only compile against. */
    private static Set<String> addDependencies(Pom to, JavaLibrary java) {
        return new PublishedDependencies(
                        java.api, java.main.runtimeScope, java.main.runtimeScope, MavenPublishing::artifactIdOf)
                .addTo(to, java.main.compileScope, java.later.compileOnlyApi, java.optional);
    }

    private static Optional<String> artifactIdOf(Project other) {
        return other.extensions().find(MavenPublishing.class).map(publishing -> publishing.artifactId.get());
    }

    private boolean checkedForCentral(boolean wanted) {
        if (!wanted) {
            return false;
        }
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put("the project's description", project().description().isPresent());
        given.put("url", url.isPresent());
        given.put("scm", scm.isPresent());
        given.put("license(...)", !licenses.get().isEmpty());
        given.put("developer(...)", !developers.get().isEmpty());
        boolean hasCode = library.isPresent() && !packaging.get().equals("pom");
        given.put("withSources", !hasCode || withSources.get());
        given.put("withJavadoc", !hasCode || withJavadoc.get());
        given.put("signingKey or signWith(...)", signingKey.isPresent() || secretKey.isPresent());
        given.values().removeIf(present -> present);
        if (!given.isEmpty()) {
            throw new BuildException("Maven Central would refuse this publication\nIt also needs: "
                    + String.join(", ", given.keySet()) + ".");
        }
        return true;
    }
}
