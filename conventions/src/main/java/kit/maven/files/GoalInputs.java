package kit.maven.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.Project;
import kit.api.Task;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.jvm.agent.Observed;
import kit.jvm.agent.Report;

/**
 * Adds the inputs of a goal that kit's agent in the worker cannot see. It reads them in the task's action, where they
 * are recorded as observed inputs.
 */
public record GoalInputs(Task task, Places places) {
    private static final List<String> OF_EVERY_PROJECT =
            List.of("build", "target", ".kit", "Build.java", "kit.properties");
    private static final List<String> OF_THE_ROOT = List.of("kit.lock", "build-logic");
    private static final Patterns NOT_OF_TOOLS =
            Patterns.ALL.excluding("**/.git", "**/.hg", "**/.svn", "**/.idea", "**/node_modules");
    private static final Pattern VARIABLE = Pattern.compile("[{@]env\\.(\\w+)");
    private static final long LARGEST_TEMPLATE = 1 << 20;

    /** kit's own files, which a plugin that scans the project would take for the project's. */
    public Set<File> hidden() {
        Set<File> hidden = new HashSet<>();
        for (Project project : task.project().root().allprojects()) {
            OF_EVERY_PROJECT.forEach(name -> hidden.add(project.file(name).toFile()));
        }
        OF_THE_ROOT.forEach(name -> hidden.add(places.root().resolve(name).toFile()));
        return hidden;
    }

    /**
     * Adds the environment variables that the text names as inputs, since Maven fills them in from its own copy of the
     * environment.
     */
    public void reportVariablesIn(String text) {
        VARIABLE.matcher(text).results().forEach(found -> task.inputs().discoveredVariable(found.group(1)));
    }

    /**
     * Adds the inputs that follow from the agent's report. Returns whether the goal wrote only in its build directory,
     * and all of its accesses were observed.
     */
    public boolean report(Report seen) throws IOException {
        for (Observed one : seen.observed()) {
            File file = new File(one.what);
            boolean mayBeFiltered = one.kind == Observed.Kind.CONTENT && counts(file) && file.isFile();
            if (mayBeFiltered && file.length() < LARGEST_TEMPLATE && file.canRead()) {
                reportVariablesIn(Files.readString(file.toPath(), ISO_8859_1));
            }
        }
        boolean complete = !seen.startedProgram() && seen.failure().isEmpty();
        if (!complete) {
            readAll(places.projectDir(), hidden());
            // The program may be git, asked for the revision.
            Stream.of("HEAD", "packed-refs")
                    .forEach(name -> read(places.root().resolve(".git/" + name).toFile()));
            readAll(places.root().resolve(".git/refs"), Set.of());
        }
        // Files that the goal wrote among the sources become inputs, or deleting one would not rerun the goal.
        List<File> written =
                seen.touched().stream().map(Path::toFile).filter(this::counts).toList();
        written.forEach(GoalInputs::read);
        return complete && written.isEmpty();
    }

    /** Whether the goal read the file, or did what kit cannot see. */
    public static boolean mayHaveRead(Report seen, String file) {
        return seen.startedProgram()
                || !seen.failure().isEmpty()
                || seen.observed().stream().anyMatch(one -> one.kind == Observed.Kind.CONTENT && one.what.equals(file));
    }

    /** Makes the file's content an observed input, by asking for its size. */
    private static void read(File file) {
        file.length();
    }

    private boolean counts(File file) {
        Path path = file.toPath();
        return !path.startsWith(places.buildDirectory())
                && !path.startsWith(task.project().buildDir().get())
                && !path.startsWith(places.root().resolve(".kit"));
    }

    /** Makes all files below the directory observed inputs, since a program that the goal started may have read any. */
    private static void readAll(Path dir, Set<File> hidden) {
        Root root = Root.of(dir)
                .narrowed(NOT_OF_TOOLS)
                .without(hidden.stream().map(File::toPath).toList());
        TreeWalker.files(root, LinkOption.NOFOLLOW_LINKS).values().forEach(file -> read(file.toFile()));
    }
}
