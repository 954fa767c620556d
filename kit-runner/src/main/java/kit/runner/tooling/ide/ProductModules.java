package kit.runner.tooling.ide;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.internal.CodeFailure;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.resolve.data.Repository;
import kit.runner.server.session.Session;

/**
 * The IDE module for each project's own sources. An IDE knows two kinds of source, so every source set but the main
 * one counts as tests, except that each release of a multi-release jar is a module. No task runs, and a dependency on a project becomes one on its module.
 */
final class ProductModules {
    private final Session session;
    private final ModuleNames names;
    private final LibrarySources sources;
    private final Consumer<RuntimeException> failures;
    private final Map<Path, Optional<Compiled>> compiled = new HashMap<>();

    /** A file whose content the IDE makes itself, from a project's module. */
    private record Compiled(ProjectModel owner, String module, boolean tests) {}

    ProductModules(Session session, ModuleNames names, LibrarySources sources, Consumer<RuntimeException> failures) {
        this.session = session;
        this.names = names;
        this.sources = sources;
        this.failures = failures;
    }

    /** A module for a directory, assuming Maven's standard layout. */
    IdeModule guess(Path dir) {
        List<IdeModule.Folder> folders = new ArrayList<>();
        for (String path : List.of("main/java", "main/resources", "test/java", "test/resources")) {
            if (Files.isDirectory(dir.resolve("src/" + path))) {
                folders.add(new IdeModule.Folder(
                        dir.resolve("src/" + path),
                        path.startsWith("test"),
                        path.endsWith("resources") ? IdeModule.Content.RESOURCES : IdeModule.Content.SOURCES,
                        false,
                        "UTF-8",
                        null));
            }
        }
        return new IdeModule(
                names.of(dir),
                IdeModule.Kind.GUESSED_PRODUCT,
                dir,
                CompilerSettings.ofKit(),
                folders,
                List.of(),
                List.of(),
                excluded(dir));
    }

    List<IdeModule> of(ProjectModel project) {
        JavaLibrary java = javaOf(project).orElse(null);
        if (java == null) {
            return List.of(new IdeModule(
                    names.of(project.dir()),
                    IdeModule.Kind.PRODUCT,
                    project.dir(),
                    CompilerSettings.ofKit(),
                    List.of(),
                    List.of(),
                    List.of(),
                    excluded(project.dir())));
        }
        Map<Boolean, List<SourceSet>> versioned =
                java.sourceSets().stream().collect(Collectors.partitioningBy(ProductModules::isVersioned));
        List<IdeModule> modules = new ArrayList<>();
        modules.add(module(project, IdeModule.Kind.PRODUCT, requireNonNull(versioned.get(false)), List.of()));
        for (SourceSet set : requireNonNull(versioned.get(true))) {
            modules.add(module(
                    project,
                    IdeModule.Kind.RELEASE,
                    List.of(set),
                    Lists.reverse(modules).stream()
                            .filter(lower -> lower.kind() == IdeModule.Kind.PRODUCT
                                    || lower.compiler().release()
                                            < set.compileJava.get().release.get())
                            .toList()));
        }
        return modules;
    }

    /** Whether {@link JavaLibrary#multiRelease} made the set. Its classes may have the names of the main ones. */
    private static boolean isVersioned(SourceSet set) {
        return set.name().equals("java" + set.compileJava.get().release.getOrElse(0));
    }

    /** The first of the sets is the main one. The module also sees those that are {@code below} it. */
    private IdeModule module(ProjectModel project, IdeModule.Kind kind, List<SourceSet> sets, List<IdeModule> below) {
        SourceSet main = sets.get(0);
        CompilerSettings compiler = settingsOf(main);
        Map<Path, IdeModule.Folder> folders = new LinkedHashMap<>();
        Map<Path, IdeModule.Use> classpath = new LinkedHashMap<>();
        for (SourceSet set : sets) {
            CompilerSettings own = settingsOf(set);
            compiler = compiler.and(own);
            SourceFolders.of(project, set, set != main, own.isProcessed())
                    .forEach(folder -> folders.putIfAbsent(folder.path(), folder));
            read(project, set.compileScope, set.compileClasspath)
                    .forEach(file ->
                            classpath.putIfAbsent(file, set == main ? IdeModule.Use.COMPILE : IdeModule.Use.TEST));
        }
        for (SourceSet set : sets) {
            read(project, set.runtimeScope, set.runtimeClasspath)
                    .forEach(file ->
                            classpath.putIfAbsent(file, set == main ? IdeModule.Use.RUNTIME : IdeModule.Use.TEST));
        }
        Map<String, IdeModule.Needed> modules = new LinkedHashMap<>();
        below.forEach(
                lower -> modules.put(lower.name(), new IdeModule.Needed(lower.name(), IdeModule.Use.COMPILE, false)));
        Map<String, IdeModule.Library> libraries = new LinkedHashMap<>();
        classpath.forEach((file, use) -> {
            Compiled own = compiled.computeIfAbsent(file, this::compiledOf).orElse(null);
            if (own == null) {
                libraries.computeIfAbsent(
                        sources.identityOf(file),
                        unused -> sources.library(file, use, session.build().buildDirOwner(file) != null));
            } else if (own.owner() != project) {
                modules.merge(
                        own.module(),
                        new IdeModule.Needed(own.module(), use, own.tests()),
                        (first, next) ->
                                new IdeModule.Needed(first.name(), first.use(), first.withTests() || next.withTests()));
            }
        });
        return new IdeModule(
                kind == IdeModule.Kind.RELEASE ? names.of(project.dir(), main.name()) : names.of(project.dir()),
                kind,
                project.dir(),
                compiler,
                List.copyOf(folders.values()),
                List.copyOf(libraries.values()),
                List.copyOf(modules.values()),
                excluded(project.dir()));
    }

    private Optional<Compiled> compiledOf(Path file) {
        ProjectModel owner = session.build().buildDirOwner(file);
        if (owner == null || !isCompiledBy(owner, file)) {
            return Optional.empty();
        }
        boolean tests = javaOf(owner).orElseThrow().sourceSets().stream()
                        .skip(1)
                        .anyMatch(set -> set.output.files().contains(file))
                || isFixturesJar(owner, file);
        return Optional.of(new Compiled(owner, names.of(owner.dir()), tests));
    }

    static Optional<JavaLibrary> javaOf(ProjectModel project) {
        return project.conventions().stream()
                .filter(JavaLibrary.class::isInstance)
                .map(JavaLibrary.class::cast)
                .findFirst();
    }

    /** Whether the IDE makes the file's content itself, from the owner's module. */
    private static boolean isCompiledBy(ProjectModel owner, Path file) {
        return javaOf(owner)
                .filter(java -> java.sourceSets().stream()
                                .anyMatch(set -> set.output.files().contains(file))
                        || java.sourceSets().stream()
                                .anyMatch(set ->
                                        set.compileJava.get().destination.get().equals(file))
                        || owner.files().from(java.jar).files().contains(file)
                        || isFixturesJar(owner, file))
                .isPresent();
    }

    private static boolean isFixturesJar(ProjectModel owner, Path file) {
        TaskSlot<?> task =
                owner.build().registeredTask((owner.parent().isEmpty() ? "" : owner.path()) + ":testFixturesJar");
        return task != null && owner.files().from(task).files().contains(file);
    }

    /**
     * The classpath's files. If resolution fails, the failure is reported and only the project dependencies are
     * returned.
     */
    private List<Path> read(ProjectModel project, DependencyScope scope, FileCollection classpath) {
        try {
            List<Library> libraries = scope.libraries().get();
            List<Repository> repositories = session.resolver().scopesOf(project).repositories();
            List<Library> fresh = sources.identify(libraries, repositories);
            sources.add(fresh.isEmpty() ? Map.of() : session.resolver().sourcesOf(fresh, repositories));
            return classpath.files().stream()
                    .filter(file -> !file.toString().endsWith(".pom"))
                    .toList();
        } catch (BuildException e) {
            failures.accept(e);
            return scope.projectFiles().files();
        }
    }

    /** Eclipse takes processors only from jars, so a project's classes give way to its jar. */
    private List<Path> processorJars(FileCollection path) {
        try {
            return path.files().stream()
                    .map(file -> {
                        ProjectModel owner = session.build().buildDirOwner(file);
                        return owner == null || !isCompiledBy(owner, file)
                                ? file
                                : javaOf(owner)
                                        .orElseThrow()
                                        .jar
                                        .get()
                                        .archiveFile
                                        .get();
                    })
                    .filter(file -> !file.toString().endsWith(".pom"))
                    .distinct()
                    .toList();
        } catch (BuildException e) {
            failures.accept(e);
            return List.of();
        }
    }

    /** A JDK that is not installed must not keep the sources from being edited. */
    private CompilerSettings settingsOf(SourceSet set) {
        try {
            return CodeFailure.call(() -> CompilerSettings.of(set.compileJava.get(), this::processorJars));
        } catch (BuildException e) {
            failures.accept(e);
            return CompilerSettings.ofKit();
        }
    }

    private static List<Path> excluded(Path dir) {
        return List.of(dir.resolve("build"), dir.resolve(".kit"));
    }
}
