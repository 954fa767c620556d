package kit.jvm.tools;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.api.ExecResult;
import kit.api.Task;
import kit.jdk.Jdk;
import org.jspecify.annotations.Nullable;

/** One run of javadoc. The classpath holds only entries that exist. */
public record JavadocRun(
        List<Path> sources,
        List<Path> classpath,
        Path destination,
        String title,
        @Nullable Integer release,
        Charset charset,
        ToolOptions options,
        Path javaHome) {
    /** javadoc has no exit code for this case, and its language is fixed. No other error may be among the messages. */
    private static final Pattern NOTHING_TO_DOCUMENT =
            Pattern.compile("(?sm).*No public or protected classes found to document.*^1 error$.*");

    /** Writes the pages, and makes inputs of all else that javadoc may read. Throws a {@link BuildException} if it fails. */
    public void run(Task task) throws IOException {
        // Java files in these directories are examples for the pages.
        List<Path> documented =
                sources.stream().filter(file -> !isExample(file)).toList();
        List<Path> roots = rootsOf(documented);
        roots.forEach(task.inputs()::discovered);
        ToolInputs.discover(task, new Jars(), options, classpath, List.of());
        ExecResult result = ForkedTool.run(
                task, new Jdk(javaHome).tool("javadoc"), options.forJvm(), arguments(task, documented, roots));
        String messages = (result.errorOutput() + result.output()).strip();
        if (result.exitCode() != 0 && NOTHING_TO_DOCUMENT.matcher(messages).matches()) {
            task.logger().info(task.path() + " has no public class to document.");
        } else if (result.exitCode() != 0) {
            throw new BuildException("javadoc failed\n" + messages);
        } else if (!messages.isEmpty()) {
            task.logger().info(messages);
        }
    }

    private static boolean isExample(Path file) {
        for (Path part : file) {
            if (part.toString().equals("doc-files") || part.toString().equals("snippet-files")) {
                return true;
            }
        }
        return false;
    }

    /** The directories above the sources' packages, where javadoc finds doc-files, snippet-files and package.html. */
    private List<Path> rootsOf(List<Path> files) throws IOException {
        Set<Path> dirs = new HashSet<>();
        Set<Path> roots = new LinkedHashSet<>();
        for (Path file : files) {
            Path dir = file.getParent();
            if (dir != null && dirs.add(dir)) {
                String name = SourceText.packageOf(file, charset);
                Path below = Path.of(name.matches("[\\p{javaJavaIdentifierPart}.]+") ? name.replace('.', '/') : "");
                Path root = dir;
                for (int up = dir.endsWith(below) ? below.getNameCount() : 0; up > 0; up--) {
                    root = root.resolve("..");
                }
                roots.add(root.normalize());
            }
        }
        return List.copyOf(roots);
    }

    private List<String> arguments(Task task, List<Path> files, List<Path> roots) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-d", destination.toString(), "-quiet", "-notimestamp"));
        arguments.addAll(List.of("-encoding", charset.name(), "-docencoding", "UTF-8", "-charset", "UTF-8"));
        arguments.addAll(List.of("-doctitle", title, "-windowtitle", title));
        if (!options.has("-Xdoclint")) {
            arguments.add("-Xdoclint:all,-missing");
        }
        if (release != null) {
            // javadoc has no -target.
            arguments.addAll(new Jdk(javaHome).releaseOptions(release).subList(0, 2));
        }
        ModulePaths paths = ModulePaths.forSources(files, charset, classpath, options);
        arguments.addAll(List.of("-classpath", ForkedTool.searchPath(paths.classes(), task)));
        if (!paths.modules().isEmpty()) {
            arguments.addAll(List.of("--module-path", ForkedTool.searchPath(paths.modules(), task)));
        }
        if (!options.has("-sourcepath", "--source-path", "--module-source-path")) {
            arguments.addAll(List.of("-sourcepath", ForkedTool.searchPath(roots, task)));
        }
        arguments.addAll(options.forTool());
        files.forEach(file -> arguments.add(file.toString()));
        return arguments;
    }
}
