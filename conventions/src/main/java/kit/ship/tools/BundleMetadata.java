package kit.ship.tools;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.MapProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.api.WorkerJob;
import org.jspecify.annotations.Nullable;

/** Runs bnd on a jar's content, and keeps the files that it adds. */
@Cacheable
public final class BundleMetadata extends Task {
    @InputFiles
    public final FileCollection content = FileCollection.empty();

    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    @Input
    public final MapProperty<String, String> instructions = MapProperty.empty();

    @InputFile(optional = true)
    public final PathProperty bndFile = PathProperty.empty();

    @Input
    public final Property<String> symbolicName = Property.empty();

    @Input
    public final Property<String> version = Property.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @OutputDirectory
    final PathProperty destination =
            PathProperty.empty().defaultTo(project().buildDir().resolve("osgi"));

    /** One run of bnd. */
    record Job(
            Path base,
            List<Path> content,
            List<Path> classpath,
            @Nullable Path bndFile,
            Map<String, String> instructions,
            String symbolicName,
            String version,
            Path destination)
            implements WorkerJob<Result> {
        @Override
        public Result run() throws Exception {
            return BndRun.run(this);
        }
    }

    /** @param read the files that instructions brought in */
    record Result(List<String> errors, List<String> warnings, List<Path> read) implements Serializable {}

    @TaskAction
    void analyze() {
        Result result = project()
                .inWorker(
                        spec -> {
                            spec.name.set("bnd");
                            spec.classpath.from(tool);
                            spec.onOutputLine.set(logger()::debug);
                        },
                        new Job(
                                project().dir(),
                                content.filter(Files::isDirectory).files(),
                                classpath.filter(Files::exists).files(),
                                bndFile.getOrNull(),
                                instructions.get(),
                                symbolicName.get(),
                                version.get(),
                                destination.get()));
        result.read().forEach(inputs()::discovered);
        result.warnings().forEach(warning -> logger().warn("bnd: " + warning));
        if (!result.errors().isEmpty()) {
            throw new BuildException("bnd cannot make the bundle\n  " + String.join("\n  ", result.errors()));
        }
    }
}
