package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Dependency;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Translates a module's repositories, managed versions and dependencies. */
final class DependencyLines {
    private final ModuleScript script;
    private final MavenModule module;
    private final Libraries libraries;
    private final Map<String, String> projectPaths;
    private final Map<String, String> forced = new LinkedHashMap<>();

    /** {@code projectPaths} has the path of each Java module of the build, by {@code group:name}. */
    DependencyLines(ModuleScript script, Map<String, String> projectPaths, Libraries libraries) {
        this.libraries = libraries;
        this.script = script;
        this.module = script.module;
        this.projectPaths = projectPaths;
    }

    static List<org.apache.maven.model.Repository> repositoriesOf(MavenModule module) {
        boolean snapshots = module.model().getDependencies().stream()
                .anyMatch(dependency -> dependency.getVersion().endsWith("-SNAPSHOT")
                        && !dependency.getVersion().equals(module.model().getVersion()));
        Set<String> ids = new HashSet<>();
        // kit takes plugins from the same repositories as libraries.
        return Stream.concat(module.model().getRepositories().stream(), module.model().getPluginRepositories().stream())
                .filter(repository -> snapshots
                        || repository.getReleases() == null
                        || repository.getReleases().isEnabled())
                // Central, as Maven's own POM declares it, is kit's default as well.
                .filter(repository -> repository.getLocation("") == null
                        || !String.valueOf(
                                        repository.getLocation("").getSource().getModelId())
                                .startsWith("org.apache.maven:maven-model-builder:"))
                .filter(repository -> ids.add(repository.getId()))
                .toList();
    }

    /**
     * Goals distinguish provided and optional libraries from packaged ones, so with {@code forGoals} every scope is
     * kept as it is.
     */
    void write(boolean forGoals) {
        writeRepositories();
        writeVersions();
        for (Dependency dependency : module.model().getDependencies()) {
            String argument = argumentFor(dependency);
            scopesFor(dependency, forGoals)
                    .forEach(scope -> script.add(Part.DEPENDENCIES, scope + "(" + argument + ")"));
        }
    }

    private void writeRepositories() {
        List<org.apache.maven.model.Repository> repositories = repositoriesOf(module);
        if (!repositories.isEmpty()) {
            script.add(
                    Part.PROJECT,
                    "project.repositories()"
                            + repositories.stream().map(this::repository).collect(Collectors.joining())
                            + (repositories.stream()
                                            .anyMatch(repository ->
                                                    repository.getId().equals("central"))
                                    ? ""
                                    : "\n        .central()"));
        }
    }

    private String repository(org.apache.maven.model.Repository repository) {
        String url = repository.getUrl().replaceFirst("(?<=://)[^/@]+@", "");
        if (!url.equals(repository.getUrl())) {
            script.leaveOut(
                    Note.Consequence.PRIVATE,
                    "the password in the URL of the repository " + repository.getId() + ": put it in settings.xml");
        }
        String location = url.matches("file:/.*")
                ? quote(module.relative(url.replaceFirst("^file:/+", "/").replace("%20", " ")))
                : script.string(url);
        return "\n        .maven(" + quote(repository.getId().replaceAll("[^\\w.-]", "-")) + ", " + location + ")";
    }

    /** In Maven a managed version overrides what a library asks for, as a forced one does here. */
    private void writeVersions() {
        script.add(Part.VERSIONS, "nearestWins()");
        module.platforms().forEach(platform -> script.add(Part.VERSIONS, "platform(" + quote(platform) + ")"));
        for (Dependency entry : Reactor.managed(module.model())) {
            String id = Reactor.idOf(entry);
            List<Dependency> declared = module.model().getDependencies().stream()
                    .filter(dependency -> Reactor.idOf(dependency).equals(id))
                    .toList();
            // A multi-module build keeps a shared list of versions, as its POMs did. A single module has each
            // version beside its library.
            boolean declaredInline = declared.stream()
                    .anyMatch(dependency ->
                            projectPaths.size() == 1 || !dependency.getVersion().equals(entry.getVersion()));
            if (entry.getVersion() != null
                    && !entry.getVersion().contains("${")
                    && !projectPaths.containsKey(id)
                    && !declaredInline
                    && !entry.getVersion().equals(module.platformVersions().get(id))
                    // A published parent manages many libraries that this project does not use.
                    && (module.isOwn(entry.getLocation("")) || libraries.isNeeded(id))) {
                forced.putIfAbsent(id, entry.getVersion());
                if (declared.isEmpty() && !entry.getExclusions().isEmpty() && libraries.isNeeded(id)) {
                    entry.getExclusions().stream()
                            .map(exclusion -> exclusion.getGroupId() + ":" + exclusion.getArtifactId())
                            .forEach(excluded -> writeManagedExclusion(id, excluded));
                }
            }
        }
        forced.forEach((id, version) -> script.add(Part.VERSIONS, "force(" + quote(id + ":" + version) + ")"));
    }

    /** kit can exclude a library only below one that is declared, or everywhere. */
    private void writeManagedExclusion(String below, String excluded) {
        if (!excluded.contains("*") && !libraries.isNeededDespiteExclusions(module, excluded)) {
            script.add(Part.VERSIONS, "exclude(" + quote(excluded) + ")");
        } else if (excluded.contains("*")) {
            script.leaveOut(
                    Note.Consequence.ARTIFACT,
                    "the exclusion " + excluded + " that dependencyManagement gives " + below
                            + " where another library brings it");
        }
    }

    /** Maven lets tests compile against everything, and lets no dependent see what is provided or optional. */
    private List<String> scopesFor(Dependency dependency, boolean forGoals) {
        boolean tested = module.hasFile("src/test")
                || module.hasFile(module.model().getBuild().getTestSourceDirectory());
        boolean shipped = script.isApplication() && !forGoals;
        return switch (dependency.getScope()) {
            case "test" -> List.of("testImplementation");
            case "provided", "system" -> tested ? List.of("compileOnly", "testImplementation") : List.of("compileOnly");
            case "runtime" ->
                dependency.isOptional() && !shipped
                        ? List.of("optional")
                        : tested ? List.of("runtimeOnly", "testCompileOnly") : List.of("runtimeOnly");
            default -> List.of(!dependency.isOptional() ? "api" : shipped ? "implementation" : "optional");
        };
    }

    /** The argument that follows a dependency's coordinates; empty if it excludes nothing. */
    static String exclusionsOf(Dependency dependency) {
        String separator = dependency.getExclusions().size() > 1 ? "\n        " : "";
        return dependency.getExclusions().isEmpty()
                ? ""
                : dependency.getExclusions().stream()
                        .map(exclusion -> separator + ".exclude("
                                + quote(exclusion.getGroupId() + ":" + exclusion.getArtifactId()) + ")")
                        .collect(Collectors.joining("", ", d -> d", ""));
    }

    private String argumentFor(Dependency dependency) {
        if ("system".equals(dependency.getScope())) {
            String path = dependency.getSystemPath();
            return "project.files("
                    + (Path.of(path).startsWith(module.dir()) ? quote(module.relative(path)) : script.string(path))
                    + ")";
        }
        String exclusions = exclusionsOf(dependency);
        String path = projectPaths.get(Reactor.idOf(dependency));
        Coordinates library = coordinatesOf(dependency);
        if (path == null) {
            return quote(brief(library)) + exclusions;
        }
        if (!List.of("", "tests").contains(library.classifier())
                || !List.of("jar", "pom").contains(library.extension())) {
            script.leaveOut(
                    Note.Consequence.ARTIFACT,
                    "the dependency on " + library + ": kit gives another project only the jar of " + path);
        }
        String project = "project.project(" + quote(path) + ")";
        // Lazily, since that project's Build.java, which decides its kind, may not have run yet.
        return library.classifier().equals("tests")
                ? "FileCollection.lazy(() -> " + project + ".apply(JavaLibrary.class).tests.output)"
                : project + exclusions;
    }

    static Coordinates coordinatesOf(Dependency dependency) {
        String type = dependency.getType();
        String classifier =
                Objects.requireNonNullElse(dependency.getClassifier(), type.equals("test-jar") ? "tests" : "");
        return new Coordinates(
                dependency.getGroupId(),
                dependency.getArtifactId(),
                dependency.getVersion(),
                classifier,
                List.of("test-jar", "bundle", "ejb", "maven-plugin").contains(type) ? "jar" : type);
    }

    /** The coordinates, without the version if a platform or a forced version already gives it. */
    private String brief(Coordinates library) {
        String given = module.platformVersions().containsKey(library.module())
                ? module.platformVersions().get(library.module())
                : forced.get(library.module());
        return library.version().equals(given)
                ? new Coordinates(library.group(), library.name(), "", library.classifier(), library.extension())
                        .toString()
                : library.toString();
    }

    /** Names the processors that the plugin lists or, as javac would, those on the classpath. Returns whether there are any. */
    boolean writeProcessors(PluginSettings compiler, boolean tests) {
        List<Xpp3Dom> paths = compiler.children("annotationProcessorPaths");
        if (compiler.text("proc", "maven.compiler.proc").filter("none"::equals).isPresent()
                || compiler.list("compilerArgs").contains("-proc:none")
                || (tests && !module.hasFile(module.model().getBuild().getTestSourceDirectory()))) {
            return false;
        }
        List<Coordinates> processors = !paths.isEmpty()
                ? paths.stream().map(this::processorAt).toList()
                : libraries.processorsOf(script, tests).stream()
                        .filter(library -> !hasItsOutput(library, tests))
                        .toList();
        processors.forEach(processor -> script.add(
                Part.DEPENDENCIES,
                (tests ? "testAnnotationProcessor(" : "annotationProcessor(")
                        + (projectPaths.containsKey(processor.module())
                                ? "project.project(" + quote(projectPaths.get(processor.module())) + ")"
                                : quote(brief(processor)))
                        + ")"));
        return !processors.isEmpty();
    }

    private Coordinates processorAt(Xpp3Dom path) {
        UnaryOperator<String> part = name -> path.getChild(name) == null
                ? ""
                : Objects.requireNonNullElse(path.getChild(name).getValue(), "");
        String id = part.apply("groupId") + ":" + part.apply("artifactId");
        String version = !part.apply("version").isEmpty()
                ? part.apply("version")
                : Stream.concat(Reactor.managed(module.model()).stream(), module.model().getDependencies().stream())
                        .filter(entry -> Reactor.idOf(entry).equals(id))
                        .map(Dependency::getVersion)
                        .findFirst()
                        .orElse("");
        return new Coordinates(
                part.apply("groupId"), part.apply("artifactId"), version, part.apply("classifier"), "jar");
    }

    /**
     * Whether JMH's generated classes are already among the sources, as in an unpacked sources jar. javac refuses to
     * generate a class twice.
     */
    private boolean hasItsOutput(Coordinates processor, boolean tests) {
        List<Path> generated = new ArrayList<>();
        if (processor.group().equals("org.openjdk.jmh")) {
            String dir = tests
                    ? module.model().getBuild().getTestSourceDirectory()
                    : module.model().getBuild().getSourceDirectory();
            TreeWalker.walk(
                    Root.of(module.dir().resolve(dir)).narrowed(Patterns.ALL.including("**/jmh_generated/*.java")),
                    (file, path, stat) -> generated.add(file));
        }
        if (!generated.isEmpty()) {
            script.leaveOut(Note.Consequence.NONE, "JMH's annotation processor, since its output is among the sources");
        }
        return !generated.isEmpty();
    }
}
