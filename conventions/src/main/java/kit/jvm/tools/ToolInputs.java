package kit.jvm.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.Task;

/** Finds the files that javac or javadoc reads beyond its sources and search paths. */
public final class ToolInputs {
    private ToolInputs() {}

    /** Makes inputs of the files that a tool's options name, and of those that manifests add to its search paths. */
    public static void discover(
            Task task, Jars jars, ToolOptions options, List<Path> classpath, List<Path> processorPath)
            throws IOException {
        Set<Path> read = jars.withLinked(Stream.of(options.read(), classpath, processorPath)
                .flatMap(List::stream)
                .toList());
        Stream.concat(classpath.stream(), processorPath.stream()).forEach(read::remove);
        // Many published jars have Class-Path entries that no repository holds. Those paths would tie a cache entry to
        // this machine.
        read.removeIf(file -> !file.startsWith(task.project().root().dir()) && !Files.exists(file));
        read.addAll(options.read());
        read.forEach(task.inputs()::discovered);
    }
}
