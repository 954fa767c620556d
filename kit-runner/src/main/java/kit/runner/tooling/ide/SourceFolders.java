package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.internal.files.FileNode;
import kit.jvm.JavaCompile;
import kit.jvm.SourceSet;
import kit.runner.engine.model.ProjectModel;

/** Finds the directories of a source set, also those that a task has yet to make. */
final class SourceFolders {
    private SourceFolders() {}

    static List<IdeModule.Folder> of(ProjectModel project, SourceSet set, boolean test, boolean processed) {
        JavaCompile compile = set.compileJava.get();
        Map<Path, IdeModule.Content> dirs = new LinkedHashMap<>();
        Stream.concat(rootsOf(set.java).stream(), derivedRootsOf(set).stream())
                .forEach(dir -> dirs.put(dir, IdeModule.Content.SOURCES));
        if (processed && compile.generatedSourcesDir.isPresent()) {
            dirs.putIfAbsent(compile.generatedSourcesDir.get(), IdeModule.Content.OF_PROCESSORS);
        }
        // A build that filters its resources may hand them straight to the copying task.
        Stream.concat(
                        rootsOf(set.resources).stream(),
                        Stream.of(project.file("src/" + set.name() + "/resources"))
                                .filter(Files::isDirectory))
                .forEach(dir -> dirs.putIfAbsent(dir, IdeModule.Content.RESOURCES));
        String encoding = compile.encoding.get();
        return dirs.entrySet().stream()
                .map(dir -> new IdeModule.Folder(
                        dir.getKey(),
                        test,
                        dir.getValue(),
                        project.build().buildDirOwner(dir.getKey()) != null,
                        encoding,
                        null))
                .toList();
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
}
