package kit.runner.engine.execute;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
import kit.api.tree.Root;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Observed;
import kit.jvm.agent.Program;
import kit.runner.engine.declarations.ActionReports;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.inputs.Listings;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.outputs.Output;
import org.jspecify.annotations.Nullable;

/**
 * Checks whether an input changed or an output vanished while a task's actions ran. Create it just before the actions
 * start.
 */
final class EndCheck implements Closeable {
    /** What happened while the actions ran. */
    enum Finding {
        /** The outputs follow from the inputs as they were hashed. */
        NOTHING,
        /** The task itself changed one of its inputs, or could not be observed. */
        OWN_CHANGE,
        /** Something else changed a file, so whatever the task remembers of this run may be wrong. */
        INTERFERENCE
    }

    /** A build directory, held open so that a directory created in its place cannot reuse its inode. */
    private record BuildDir(Path path, long inode, @Nullable Closeable handle) {}

    private final RunContext run;
    private final ValidTask task;
    private final List<BuildDir> buildDirs = new ArrayList<>(1);
    private final Set<Path> rewritten = new TreeSet<>();
    private final Set<Path> changed = new TreeSet<>();

    EndCheck(RunContext run, ValidTask task) {
        this.run = run;
        this.task = task;
        for (Output output : task.files().outputs()) {
            ProjectModel owner = run.outputs().build().buildDirOwner(output.path());
            if (owner != null
                    && !owner.buildPath().equals(output.path())
                    && buildDirs.stream().noneMatch(dir -> dir.path().equals(owner.buildPath()))) {
                hold(owner.buildPath());
            }
        }
    }

    private void hold(Path dir) {
        try {
            Closeable handle = OpenFiles.BLOCK ? null : Files.newByteChannel(dir);
            FileStat stat = FileStat.of(dir);
            buildDirs.add(new BuildDir(dir, stat == null ? 0 : stat.inode(), handle));
        } catch (IOException e) {
            changed.add(dir);
        }
    }

    /** Adds a change that the caller has found. */
    void changed(Path file) {
        changed.add(file);
    }

    /**
     * Tells the user of the first change, and notes the findings for {@code --watch}.
     *
     * @param keptOutputs the files of earlier runs that the actions were given to build on
     * @param failed whether the actions failed, so that the task runs again in any case
     */
    Finding check(ObservedRun.Found found, Set<Path> keptOutputs, boolean failed) {
        Observations record = found.record();
        // An action that failed may have failed to write the file.
        Optional<Path> vanished =
                deletedBuildDir().or(() -> failed ? Optional.empty() : vanishedOutput(record, keptOutputs));
        checkDeclared(record);
        Set<Path> made = new HashSet<>();
        Set<Path> undeclared = new HashSet<>();
        for (Observed one : found.toCheck()) {
            if (!record.stillHolds(one, task::isNeverInput)) {
                Path file = fileOf(one);
                boolean own = record.touched(file)
                        && (one.kind != Observed.Kind.LISTING || one.wasMissing() || !Files.exists(file));
                (own ? rewritten : changed).add(file);
                undeclared.add(file);
                if (one.wasMissing() || one.kind != Observed.Kind.CONTENT) {
                    made.add(file);
                }
            }
        }
        Optional<Path> foreign = vanished.or(() -> changed.stream().findFirst());
        task.model().state().reports().found(new ActionReports.Found(found.inputs(), rewritten, foreign));
        if (foreign.isPresent()) {
            warn("will run again, because " + name(foreign.get()) + (vanished.isPresent() ? " was deleted" : " changed")
                    + " while it ran"
                    + (undeclared.contains(foreign.get())
                                    && record.mayHaveRemoved(foreign.get())
                                    && run.inputs().observed()
                            ? advice(foreign.get())
                            : ""));
            return Finding.INTERFERENCE;
        }
        if (failed) {
            return Finding.NOTHING;
        }
        record.failure()
                .ifPresent(cause -> warn("will run again, because kit could not observe it: " + cause
                        + "\nSet kit.observe=false to count only declared inputs."));
        rewritten.stream()
                .filter(file -> !isOutput(file))
                .findFirst()
                .ifPresent(file -> tellOfOwnChange(file, made.contains(file)));
        return rewritten.isEmpty() && record.failure().isEmpty() ? Finding.NOTHING : Finding.OWN_CHANGE;
    }

    private static Path fileOf(Observed one) {
        return one.isFile()
                ? one.path()
                : Optional.ofNullable(Program.onPath(one.what))
                        .map(File::toPath)
                        .orElse(Path.of(one.what));
    }

    private Optional<Path> deletedBuildDir() {
        for (BuildDir dir : buildDirs) {
            FileStat now = FileStat.of(dir.path());
            // A file system without inodes or creation times gives the modification time for both.
            if (now == null || (now.inode() != dir.inode() && now.inode() != now.modified())) {
                return Optional.of(dir.path());
            }
        }
        return Optional.empty();
    }

    private Optional<Path> vanishedOutput(Observations record, Set<Path> kept) {
        return Stream.concat(kept.stream(), record.written().stream().filter(this::isOutput))
                .filter(file ->
                        !file.toFile().exists() && !record.mayHaveRemoved(file) && !Files.exists(file, NOFOLLOW_LINKS))
                .min(Path::compareTo);
    }

    /**
     * Finds the declared inputs that changed. Compile classpath entries in build directories are only sampled: a
     * compiler reads few of their classes, and in a build of a thousand projects checking them all would cost more than
     * compiling.
     */
    private void checkDeclared(Observations record) {
        Set<Path> sampled = new HashSet<>();
        task.declarations().where(Role.API_CLASSPATH::equals).stream()
                .flatMap(member -> member.files().roots().stream())
                .map(Root::path)
                .filter(run.outputs()::isInBuildDir)
                .forEach(sampled::add);
        try {
            for (Listings.Change change : task.listings().changes(sampled::contains)) {
                if (!record.touched(change.file()) && !isOutput(change.file())) {
                    changed.add(change.file());
                } else if (!change.sameContent() && !run.outputs().isInBuildDir(change.file())) {
                    rewritten.add(change.file());
                }
            }
        } catch (UncheckedIOException | BuildException e) {
            record.failed("an input could not be read again: " + e.getMessage());
        }
    }

    private boolean isOutput(Path file) {
        return task.files().outputs().stream().anyMatch(output -> file.startsWith(output.path()));
    }

    /**
     * Tells the user that the task changed a file that it had read. Creating a missing file, as a snapshot test does,
     * is not a mistake and gets no warning; the next run finds the file.
     */
    private void tellOfOwnChange(Path file, boolean madeOrRemoved) {
        if (madeOrRemoved) {
            task.model()
                    .task()
                    .logger()
                    .info(task.model().path() + " will run again, because it looked for " + name(file) + " and then "
                            + (Files.exists(file) ? "wrote" : "deleted") + " it.");
        } else {
            warn("will run again, because " + name(file) + " changed after the task had read it" + advice(file));
        }
    }

    private String advice(Path file) {
        return "\nIf the task itself changes it, declare it as an output, or add t.inputs().ignore(\""
                + task.relativeName(file) + "\").";
    }

    private String name(Path file) {
        return file.equals(run.places().root())
                ? "the project's directory"
                : run.places().name(file);
    }

    private void warn(String message) {
        task.model().warnOfTask(message);
    }

    @Override
    public void close() throws IOException {
        for (BuildDir dir : buildDirs) {
            if (dir.handle() != null) {
                dir.handle().close();
            }
        }
    }
}
