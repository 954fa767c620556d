package kit.maven.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Project;
import kit.api.Task;
import kit.api.platform.Links;
import kit.maven.wire.Accesses;

/** Tells kit what a goal read in the worker. kit observes this task's action, so a file is reported by using it likewise. */
public record GoalInputs(Task task, Places places) {
    private static final List<String> OF_EVERY_PROJECT =
            List.of("build", "target", ".kit", "Build.java", "kit.properties");
    private static final List<String> OF_THE_ROOT = List.of("kit.lock", "build-logic");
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

    /** A text may name variables that Maven fills in from its copy of the environment. */
    public void reportVariablesIn(String text) {
        VARIABLE.matcher(text).results().forEach(found -> task.inputs().discoveredVariable(found.group(1)));
    }

    /** Returns whether the goal kept to its build directory, and all that it did was seen. */
    public boolean report(Accesses accesses) throws IOException {
        accesses.variables().forEach(task.inputs()::discoveredVariable);
        Set<File> written = accesses.written().stream().filter(this::counts).collect(Collectors.toSet());
        Set<File> read = new TreeSet<>(accesses.read());
        Set<File> listed = new TreeSet<>(accesses.listed());
        if (!accesses.complete()) {
            addAll(places.projectDir().toFile(), hidden(), read, listed);
            // The program may be git, asked for the revision.
            Stream.of("HEAD", "packed-refs")
                    .forEach(name ->
                            read.add(places.root().resolve(".git/" + name).toFile()));
            addAll(places.root().resolve(".git/refs").toFile(), Set.of(), read, listed);
        }
        for (File file : Iterables.filter(Sets.union(read, written), this::counts)) {
            if (file.isFile()) {
                reportContent(
                        file,
                        accesses.complete() && !written.contains(file),
                        accesses.read().contains(file));
            }
        }
        listed.stream().filter(this::counts).forEach(File::list);
        Stream.concat(accesses.probed().stream(), read.stream())
                .filter(this::counts)
                .forEach(File::exists);
        return accesses.complete() && written.isEmpty();
    }

    /** Only of a file that the goal cannot have written does kit check that it has not changed since the goal began. */
    private void reportContent(File file, boolean untouched, boolean mayBeFiltered) throws IOException {
        if (untouched) {
            task.inputs().discovered(file.toPath());
        }
        if (file.length() < LARGEST_TEMPLATE && mayBeFiltered && file.canRead()) {
            reportVariablesIn(Files.readString(file.toPath(), ISO_8859_1));
        }
    }

    private boolean counts(File file) {
        Path path = file.toPath();
        return !path.startsWith(places.buildDirectory())
                && !path.startsWith(task.project().buildDir().get())
                && !path.startsWith(places.root().resolve(".kit"));
    }

    /** A program may have read any of the project's files. */
    private static void addAll(File dir, Set<File> hidden, Set<File> read, Set<File> listed) {
        listed.add(dir);
        for (File file : requireNonNullElse(dir.listFiles(), new File[0])) {
            if (hidden.contains(file) || file.getName().matches("\\.(git|hg|svn|idea)|node_modules")) {
                continue;
            }
            if (!file.isDirectory()) {
                read.add(file);
            } else if (!Links.isLink(file.toPath())) {
                addAll(file, hidden, read, listed);
            }
        }
    }
}
