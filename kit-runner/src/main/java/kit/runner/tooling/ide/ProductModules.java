package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.internal.files.FileNode;
import kit.jvm.JavaCompile;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.Session;

/**
 * The IDE module for each project's own sources. An IDE knows two kinds of source, so every source set but the main
 * one counts as tests. No task runs, and a dependency on a project becomes one on its module.
 */
final class ProductModules {
    private final Session session;
    private final ModuleNames names;
    private final LibrarySources sources;
    private final Consumer<RuntimeException> failures;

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
                        dir.resolve("src/" + path), path.startsWith("test"), path.endsWith("resources"), false, null));
            }
        }
        return new IdeModule(
                names.of(dir),
                IdeModule.Kind.GUESSED_PRODUCT,
                dir,
                Runtime.version().feature(),
                folders,
                List.of(),
                List.of(),
                excluded(dir));
    }

    IdeModule of(ProjectModel project) {
        JavaLibrary java = javaOf(project).orElse(null);
        if (java == null) {
            return new IdeModule(
                    names.of(project.dir()),
                    IdeModule.Kind.PRODUCT,
                    project.dir(),
                    Runtime.version().feature(),
                    List.of(),
                    List.of(),
                    List.of(),
                    excluded(project.dir()));
        }
        Map<Path, IdeModule.Folder> folders = new LinkedHashMap<>();
        java.sourceSets()
                .forEach(set -> foldersOf(project, set, set != java.main)
                        .forEach(folder -> folders.putIfAbsent(folder.path(), folder)));
        Map<Path, IdeModule.Use> classpath = new LinkedHashMap<>();
        for (SourceSet set : java.sourceSets()) {
            read(project, set.compileScope, set.compileClasspath)
                    .forEach(file ->
                            classpath.putIfAbsent(file, set == java.main ? IdeModule.Use.COMPILE : IdeModule.Use.TEST));
        }
        for (SourceSet set : java.sourceSets()) {
            read(project, set.runtimeScope, set.runtimeClasspath)
                    .forEach(file ->
                            classpath.putIfAbsent(file, set == java.main ? IdeModule.Use.RUNTIME : IdeModule.Use.TEST));
        }
        Map<String, IdeModule.Needed> modules = new LinkedHashMap<>();
        Map<String, IdeModule.Library> libraries = new LinkedHashMap<>();
        classpath.forEach((file, use) -> {
            ProjectModel owner = session.build().buildDirOwner(file);
            if (owner == null || !isCompiledBy(owner, file)) {
                libraries.putIfAbsent(sources.identityOf(file), sources.library(file, use));
            } else if (owner != project) {
                boolean tests = javaOf(owner).orElseThrow().sourceSets().stream()
                        .skip(1)
                        .anyMatch(set -> set.output.files().contains(file));
                modules.merge(
                        owner.path(),
                        new IdeModule.Needed(names.of(owner.dir()), use, tests),
                        (first, next) ->
                                new IdeModule.Needed(first.name(), first.use(), first.withTests() || next.withTests()));
            }
        });
        return new IdeModule(
                names.of(project.dir()),
                IdeModule.Kind.PRODUCT,
                project.dir(),
                release(java),
                List.copyOf(folders.values()),
                List.copyOf(libraries.values()),
                List.copyOf(modules.values()),
                excluded(project.dir()));
    }

    private static Optional<JavaLibrary> javaOf(ProjectModel project) {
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
                        || owner.files().from(java.jar).files().contains(file))
                .isPresent();
    }

    /**
     * The classpath's files. If resolution fails, the failure is reported and only the project dependencies are
     * returned.
     */
    private List<Path> read(ProjectModel project, DependencyScope scope, FileCollection classpath) {
        try {
            List<Library> libraries = scope.libraries().get();
            sources.identify(libraries);
            sources.add(
                    libraries.isEmpty()
                            ? Map.of()
                            : session.resolver()
                                    .sourcesOf(
                                            libraries,
                                            session.resolver().scopesOf(project).repositories()));
            return classpath.files().stream()
                    .filter(file -> !file.toString().endsWith(".pom"))
                    .toList();
        } catch (BuildException e) {
            failures.accept(e);
            return scope.projectFiles().files();
        }
    }

    private List<IdeModule.Folder> foldersOf(ProjectModel project, SourceSet set, boolean test) {
        List<IdeModule.Folder> folders = new ArrayList<>();
        List<Path> javaDirs = rootsOf(set.java);
        javaDirs.addAll(derivedRootsOf(set));
        JavaCompile compile = set.compileJava.get();
        if (!set.annotationProcessor.declared().get().dependencies().isEmpty()
                && compile.generatedSourcesDir.isPresent()) {
            javaDirs.add(compile.generatedSourcesDir.get());
        }
        List<Path> resourceDirs = rootsOf(set.resources);
        // A build that filters its resources may hand them straight to the copying task.
        Stream.of(project.file("src/" + set.name() + "/resources"))
                .filter(Files::isDirectory)
                .forEach(resourceDirs::add);
        javaDirs.forEach(dir -> folders.add(
                new IdeModule.Folder(dir, test, false, session.build().buildDirOwner(dir) != null, null)));
        resourceDirs.forEach(dir -> folders.add(
                new IdeModule.Folder(dir, test, true, session.build().buildDirOwner(dir) != null, null)));
        return folders;
    }

    /** Maven's goals name their source roots only when they run, so these are the roots of the last build. */
    private static List<Path> derivedRootsOf(SourceSet set) {
        try {
            return set.derivedJava.files().stream()
                    .filter(path -> !Files.isRegularFile(path))
                    .toList();
        } catch (BuildException e) {
            return rootsOf(set.derivedJava);
        }
    }

    /** The directories themselves, also of a tree, and also those that a task has yet to make. */
    private static List<Path> rootsOf(FileCollection files) {
        List<Path> dirs = new ArrayList<>();
        ((FileNode) files).collect(FileNode.Purpose.PLANNING, root -> dirs.add(root.path()));
        ((FileNode) files).visitProducers(producer -> {
            if (producer instanceof FileNode task) {
                task.collect(FileNode.Purpose.READING, root -> dirs.add(root.path()));
            }
        });
        dirs.removeIf(Files::isRegularFile);
        return dirs;
    }

    private static int release(JavaLibrary java) {
        JavaCompile compile = java.compileJava.get();
        List<String> arguments = compile.compilerArgs.get();
        int source = Math.max(arguments.indexOf("-source"), arguments.indexOf("--source")) + 1;
        if (source > 0 && source < arguments.size() && arguments.get(source).matches("(1\\.)?\\d{1,3}")) {
            return Integer.parseInt(arguments.get(source).replaceFirst("^1\\.", ""));
        }
        return compile.release.orElse(java.jdk).getOrElse(Runtime.version().feature());
    }

    private static List<Path> excluded(Path dir) {
        return List.of(dir.resolve("build"), dir.resolve(".kit"));
    }
}
