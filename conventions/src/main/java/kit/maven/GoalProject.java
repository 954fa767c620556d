package kit.maven;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Library;
import kit.api.Project;
import kit.api.Provider;
import kit.api.Repositories;
import kit.api.format.XmlWriter;
import kit.jdk.Jdk;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;
import kit.jvm.publish.Pom;
import kit.maven.files.GoalInputs;
import kit.maven.files.GoalResult;
import kit.maven.files.Layer;
import kit.maven.files.Places;
import kit.maven.launch.MavenHome;
import kit.maven.launch.MavenLaunch;
import kit.maven.pom.DeclaredDependencies;
import kit.maven.pom.GoalPom;
import kit.maven.wire.ProjectState;
import kit.maven.wire.Request;
import org.apache.maven.model.Model;
import org.apache.maven.model.PluginExecution;

/** The Maven project that one goal runs on, made from kit's model and the results of earlier steps. */
record GoalProject(MavenPlugins plugins, Steps.Step step, DependencyScope tool, Provider<Boolean> needsTests) {
    private MavenModel model() {
        return plugins.model;
    }

    private Project project() {
        return plugins.project();
    }

    private JavaLibrary library() {
        return model().library;
    }

    Places places() {
        return model().places();
    }

    String archiveName() {
        return model().archiveName();
    }

    List<Layer> layers() {
        return plugins.steps.before(step, needsTests.get());
    }

    FileCollection integrationTests() {
        return project().files().from(plugins.steps.integrationTests().toArray(FileSource[]::new));
    }

    FileCollection toolFiles() {
        return project()
                .files(
                        tool,
                        FileCollection.lazy(
                                () -> project().files().from(plugins.extensions.toArray(FileSource[]::new))));
    }

    /** The directories that tasks other than goals may fill. */
    FileCollection sourceDirs() {
        FileCollection dirs = project().files(library().main.java);
        return needsTests.get() ? dirs.from(library().tests.java) : dirs;
    }

    /** The scopes with their Maven names. Where they disagree on a version, the first counts. */
    private Map<DependencyScope, String> scopes() {
        Map<DependencyScope, String> scopes = new LinkedHashMap<>();
        scopes.put(library().main.runtimeScope, "compile");
        scopes.put(library().main.compileScope, "provided");
        scopes.put(library().tests.runtimeScope, "test");
        scopes.put(library().tests.compileScope, "test");
        return scopes;
    }

    private Stream<DependencyScope> scopesWithLocalFiles() {
        return scopes().entrySet().stream()
                .filter(scope -> needsTests.get() || !scope.getValue().equals("test"))
                .map(Map.Entry::getKey);
    }

    private Set<Project> otherProjects() {
        return scopesWithLocalFiles()
                .flatMap(scope -> DeclaredDependencies.projectsOf(scope).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static FileCollection jarOf(Project other) {
        return other.artifact("kit.jvm.jar");
    }

    private FileCollection plainFilesOf(DependencyScope scope) {
        return scope.declared().get().hasFiles()
                ? scope.files().minus(scope.projectFiles()).minus(scope.libraryFiles())
                : project().files();
    }

    FileCollection libraryFiles() {
        FileCollection files = project().files();
        scopes().keySet().forEach(scope -> files.from(scope.libraryFiles()));
        otherProjects().forEach(other -> files.from(jarOf(other)));
        scopesWithLocalFiles().forEach(scope -> files.from(plainFilesOf(scope)));
        return files;
    }

    private Map<String, String> versions() {
        Map<String, String> versions = new TreeMap<>();
        otherProjects().stream()
                .map(DeclaredDependencies::coordinatesOf)
                .forEach(at -> versions.put(at.module(), at.version()));
        scopes().keySet().stream()
                .flatMap(scope -> scope.libraries().get().stream())
                .forEach(found -> versions.putIfAbsent(
                        found.coordinates().module(), found.coordinates().version()));
        return versions;
    }

    /** The files of all scopes, each with its Maven scope. */
    private List<Request.Needed> files() {
        Set<String> compiling = library().main.compileScope.libraries().get().stream()
                .map(one -> one.coordinates().module())
                .collect(Collectors.toSet());
        Map<String, Request.Needed> files = new LinkedHashMap<>();
        scopes().forEach((scope, name) -> scope.libraries().get().stream()
                .map(Library::coordinates)
                .forEach(at -> {
                    Request.Needed file = new Request.Needed(
                            at.group(),
                            at.name(),
                            at.classifier(),
                            at.extension(),
                            name.equals("compile") && !compiling.contains(at.module()) ? "runtime" : name);
                    files.putIfAbsent(at.module() + ":" + at.classifier() + "@" + at.extension(), file);
                }));
        return List.copyOf(files.values());
    }

    private static Model modelOf(Project other) {
        Model model = DeclaredDependencies.identify(new Model(), DeclaredDependencies.coordinatesOf(other));
        DeclaredDependencies.addTo(model, other, DeclaredDependencies.runtimeOf(other), false);
        return model;
    }

    /** The file of {@link WriteVersions}. */
    Provider<Path> versionsFile() {
        return plugins.versions.flatMap(task -> task.file);
    }

    String version() {
        return DeclaredDependencies.coordinatesOf(project()).version();
    }

    private static String withoutVersions(Model model, Set<String> projects) throws IOException {
        model.setVersion("");
        model.getDependencies().stream()
                .filter(one -> projects.contains(one.getGroupId() + ":" + one.getArtifactId()))
                .forEach(one -> one.setVersion(""));
        return Pom.textOf(model);
    }

    /** The goal's inputs that are not files, without the checkout's location and what is in {@link #versionsFile}. */
    List<String> fingerprint() throws IOException {
        Set<String> projects = DeclaredDependencies.projectsOf(model().dependencies).stream()
                .map(other -> DeclaredDependencies.coordinatesOf(other).module())
                .collect(Collectors.toSet());
        List<Object> parts = new ArrayList<>(List.of(
                MavenHome.VERSION,
                Jdk.running().version() + " " + System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                List.of(
                        step.plugin(),
                        step.goal(),
                        step.phase(),
                        step.role(),
                        project().path()),
                withoutVersions(model().model(needsTests.get()), projects),
                new TreeMap<>(model().properties.get()),
                plugins.jvmArgs.get(),
                places().root().relativize(places().buildDirectory()),
                startState(),
                Maps.filterKeys(versions(), module -> !projects.contains(module))));
        for (Project other : otherProjects()) {
            parts.add(withoutVersions(modelOf(other), projects));
        }
        return parts.stream().map(part -> places().hide(part.toString())).toList();
    }

    private ProjectState startState() {
        Path dir = places().buildDirectory();
        boolean packed = !Phase.PACKAGE.isAfter(step.phase()) && plugins.steps.kitPacks();
        boolean compiled = !Phase.COMPILE.isAfter(step.phase());
        return new ProjectState(
                sourcesOf(library().main, model().mainResources, compiled, "generated-sources/annotations"),
                sourcesOf(library().tests, model().testResources, false, ""),
                Map.of(),
                packed
                        ? dir.resolve(archiveName()).toString()
                        : compiled && model().hasArchive()
                                ? dir.resolve("classes").toString()
                                : "",
                project().buildDir().get().resolve("maven/pom.xml").toString(),
                List.of());
    }

    private ProjectState.Sources sourcesOf(
            SourceSet set, List<ProjectState.Resources> declared, boolean compiled, String generated) {
        List<String> roots = new ArrayList<>();
        set.java.files().stream().filter(path -> isDirectory(set, path)).forEach(path -> roots.add(path.toString()));
        if (roots.isEmpty()) {
            roots.add(project().file("src/" + set.name() + "/java").toString());
        }
        if (compiled) {
            roots.add(places().buildDirectory().resolve(generated).toString());
        }
        List<ProjectState.Resources> resources = new ArrayList<>();
        set.resources.files().stream()
                .filter(path -> isDirectory(set, path))
                .forEach(dir -> resources.add(new MavenResource().in(dir.toString())));
        declared.forEach(one -> resources.add(new ProjectState.Resources(
                places().reveal(one.dir()), one.into(), one.includes(), one.excludes(), one.filtered())));
        return new ProjectState.Sources(roots, resources);
    }

    /**
     * Whether the root counts as a directory. A goal that needs no tests does not wait for the tasks that generate test
     * files, so those roots are not checked on disk.
     */
    private boolean isDirectory(SourceSet set, Path root) {
        boolean mayBePending = set.equals(library().tests)
                && !needsTests.get()
                && root.startsWith(project().buildDir().get());
        return mayBePending || !Files.isRegularFile(root);
    }

    MavenLaunch launch() throws IOException {
        Path distribution = plugins.distribution.files().files().get(0);
        Path root = places().root();
        return new MavenLaunch(MavenHome.unpack(distribution, root.resolve(".kit/maven")), root, plugins.jvmArgs.get());
    }

    /** Writes the POMs that the request names. */
    Request.Goal request(MavenLaunch launch, PluginExecution execution, Path scratch, GoalInputs inputs)
            throws IOException {
        ProjectState start = startState();
        Files.writeString(Path.of(start.pom()), model().pomText());
        ProjectState state = GoalResult.of(layers()).applyTo(start, places());
        Files.copy(Path.of(state.pom()), scratch.resolve(Request.Goal.POM_COPY), StandardCopyOption.REPLACE_EXISTING);
        Repositories.Access access = project().repositories().access();
        Map<String, String> versions = versions();
        GoalPom pom = new GoalPom(model().model(needsTests.get()))
                .directories(
                        Path.of(start.main().roots().get(0)),
                        Path.of(start.tests().roots().get(0)),
                        model().finalName())
                .repositories(access.remotes())
                .versions(versions)
                .properties(model().properties.get())
                .properties(state.properties())
                .execution(tool.libraries().get(), execution);
        plugins.extensions.forEach(
                scope -> pom.extension(scope.libraries().get().get(0).coordinates()));
        Request.Libraries libraries = offerLocalFiles(pom, versions, scratch);
        String text = pom.text();
        inputs.reportVariablesIn(text);
        return new Request.Goal(
                launch.setup(access),
                Files.writeString(scratch.resolve("pom.xml"), places().reveal(text, XmlWriter::escaped))
                        .toFile(),
                project().dir().toFile(),
                model().packaging.get(),
                step.phase().id(),
                state,
                libraries,
                inputs.hidden());
    }

    /**
     * Makes this build's jars and plain files available to Maven. A plain file gets made-up coordinates, since every
     * Maven dependency needs them.
     */
    private Request.Libraries offerLocalFiles(GoalPom pom, Map<String, String> versions, Path scratch)
            throws IOException {
        Map<Model, Path> offered = new LinkedHashMap<>();
        for (Project other : otherProjects()) {
            offered.put(modelOf(other), jarOf(other).files().get(0));
        }
        for (DependencyScope scope : scopesWithLocalFiles().toList()) {
            for (Path file : plainFilesOf(scope).files()) {
                if (Files.exists(file) && !offered.containsValue(file)) {
                    String name = MoreFiles.getNameWithoutExtension(file).replaceAll("[^\\w.-]", "-");
                    Coordinates at = new Coordinates("kit.file" + offered.size(), name, "0", "", "jar");
                    offered.put(DeclaredDependencies.identify(new Model(), at), file);
                    pom.dependency(at, requireNonNull(scopes().get(scope)));
                }
            }
        }
        Map<String, String> all = new TreeMap<>(versions);
        Map<String, File> local = new TreeMap<>();
        StringBuilder key = new StringBuilder(versions.toString());
        for (Map.Entry<Model, Path> one : offered.entrySet()) {
            String module = one.getKey().getGroupId() + ":" + one.getKey().getArtifactId();
            GoalPom.setVersions(one.getKey(), versions);
            String text = Pom.textOf(one.getKey());
            key.append(text);
            all.put(module, one.getKey().getVersion());
            local.put(
                    module + ":pom",
                    Files.writeString(scratch.resolve(local.size() + ".pom"), text)
                            .toFile());
            local.put(module + ":jar", one.getValue().toFile());
        }
        return new Request.Libraries(
                all, files(), local, Hashing.sha256().hashUnencodedChars(key).toString());
    }
}
