package kit.quality.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputChanges;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jdk.Jdk;

/** What checking and rewriting share. */
public abstract class FormatTask extends Task {
    private static final int FILES_NAMED = 20;

    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @Input
    public final Property<String> style = Property.empty();

    @Input
    public final Property<Boolean> formatJavadoc = Property.empty();

    @Input
    public final Property<String> encoding = Property.empty();

    @Internal
    public final PathProperty javaHome = PathProperty.empty();

    /** The formatters parse with the JDK's own compiler. */
    @Input
    final int javaVersion() throws IOException {
        return new Jdk(javaHome.get()).feature();
    }

    final List<FormatJob.Finding> run(List<Path> files, boolean rewrite) {
        state().detail("formattedSources", files.size());
        return files.isEmpty()
                ? List.of()
                : project()
                        .inWorker(
                                spec -> {
                                    spec.name.set("the formatter");
                                    spec.classpath.from(tool);
                                    spec.javaHome.set(javaHome);
                                },
                                new FormatJob(files, style.get(), formatJavadoc.get(), encoding.get(), rewrite));
    }

    final String listed(List<FormatJob.Finding> findings) {
        int more = findings.size() - FILES_NAMED;
        return findings.stream()
                        .limit(FILES_NAMED)
                        .map(found -> "\n  " + project().root().dir().relativize(found.file()) + ":" + found.text())
                        .collect(Collectors.joining())
                + (more > 0 ? "\n  and " + more + " more" : "");
    }

    /** Fails for files that are not formatted. */
    @Cacheable
    public static final class Check extends FormatTask {
        /** Having an output lets the task be up to date. */
        @OutputFile
        final PathProperty passed = PathProperty.empty();

        @TaskAction
        void check(InputChanges changes) throws IOException {
            List<FormatJob.Finding> findings = run(
                    changes.of(sources).stream()
                            .filter(change -> change.kind() != InputChanges.Kind.REMOVED)
                            .map(InputChanges.Change::file)
                            .filter(Files::isRegularFile)
                            .toList(),
                    false);
            if (!findings.isEmpty()) {
                throw new BuildException((findings.size() == 1 ? "a file is" : findings.size() + " files are")
                        + " not formatted" + listed(findings) + "\nRun kit run format.");
            }
            Files.writeString(passed.get(), "");
        }
    }

    /** Formats the files in place. */
    public static final class Rewrite extends FormatTask {
        @TaskAction
        void rewrite() {
            Map<Boolean, List<FormatJob.Finding>> findings = run(sources.files(), true).stream()
                    .collect(Collectors.partitioningBy(FormatJob.Finding::isMendable));
            int done = findings.getOrDefault(true, List.of()).size();
            state().detail("changedSources", done);
            if (done > 0) {
                logger().info("Formatted " + done + (done == 1 ? " file." : " files."));
            }
            List<FormatJob.Finding> left = findings.getOrDefault(false, List.of());
            if (!left.isEmpty()) {
                throw new BuildException(
                        "the formatter cannot read some files, and left them as they are" + listed(left));
            }
        }
    }
}
