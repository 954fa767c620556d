package kit.jvm.agent;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import kit.jvm.agent.Observed.Kind;

/**
 * Collects the observed inputs of one piece of work: a task, a service, a worker's job or a test JVM. A {@link Report}
 * carries it to another JVM.
 *
 * <table>
 *   <caption>What counts as an input</caption>
 *   <tr><td>Read, listed or looked for<td>an input, with the state at the first access, also if it is written later
 *   <tr><td>Created, truncated or deleted before its content was read<td>the content is no input
 *   <tr><td>Appended to or created if missing, and then read<td>an input, with the state before that
 *   <tr><td>Found in a directory that the work created<td>no input
 * </table>
 */
public final class Observations {
    private static final long LARGEST_UNREAD_CHECKSUM = 1 << 20;

    private final Path root;
    private final BiPredicate<Kind, Path> isKnown;
    private final long startMillis = System.currentTimeMillis();
    private final Map<Kind, Map<String, Observed>> seen = new EnumMap<>(Kind.class);
    private final Writes writes = new Writes();
    /** The files whose content, and the directories whose files, come from the work. */
    private final Set<Path> own = new HashSet<>();
    /** The states that files had before the work updated them without having read them. */
    private final Map<Path, String> beforeUpdate = new HashMap<>();

    private boolean startedProgram;
    private String failure;

    /** Only accesses below the root count, and no read for which {@code isKnown} is true. It must not load classes. */
    public Observations(Path root, BiPredicate<Kind, Path> isKnown) {
        this.root = root;
        this.isKnown = isKnown;
        for (Kind kind : Kind.values()) {
            seen.put(kind, new HashMap<>());
        }
    }

    /** The root project's directory. */
    public Path root() {
        return root;
    }

    /** When the recording began. */
    public long startMillis() {
        return startMillis;
    }

    /** Call it before the access happens. Returns whether it may have made an input. */
    public boolean note(Access access, Path path) {
        if (!path.startsWith(root)) {
            return false;
        }
        boolean known = isKnown.test(access.reads() ? access.kind : Kind.CONTENT, path);
        if (!access.reads()) {
            write(access, path, known);
        } else if (!known) {
            read(access, path);
        }
        return access.reads() && !known;
    }

    private synchronized void read(Access access, Path path) {
        String what = path.toString();
        if (seen.get(access.kind).containsKey(what) || own.contains(path)) {
            return;
        }
        if (beforeUpdate.containsKey(path)) {
            if (access == Access.READ) {
                put(new Observed(Kind.CONTENT, what, beforeUpdate.get(path)));
            }
        } else if (!isInOwnDirectory(path) || !path.toFile().exists()) {
            put(Observed.now(access.kind, what));
        }
    }

    private synchronized void write(Access access, Path path, boolean known) {
        writes.note(access, path);
        if (known || own.contains(path)) {
            return;
        }
        File file = path.toFile();
        Observed read = seen.get(Kind.CONTENT).get(path.toString());
        if (access == Access.CREATE_DIRECTORY ? file.exists() : file.isDirectory()) {
            // The call may well fail, and the directory's existing files were not made by the work.
            return;
        }
        if (read != null && States.isStat(read.state)) {
            if (read.wasModifiedAfter(startMillis)) {
                // The file was written after the work began, so native code or a program made it for the work.
                seen.values().forEach(byName -> byName.remove(read.what));
                own.add(path);
            } else if (States.stillHolds(read, unused -> false, false)) {
                put(new Observed(Kind.CONTENT, read.what, States.checksumOf(path)));
            }
        } else if (access != Access.UPDATE) {
            own.add(path);
        } else if (!beforeUpdate.containsKey(path)) {
            boolean small = file.isFile() && file.length() <= LARGEST_UNREAD_CHECKSUM;
            beforeUpdate.put(path, small ? States.checksumOf(path) : States.of(Kind.CONTENT, path.toString()));
        }
    }

    private void put(Observed observed) {
        seen.get(observed.kind).put(observed.what, observed);
    }

    private boolean isInOwnDirectory(Path path) {
        for (Path above = path.getParent(); above != null && !own.isEmpty(); above = above.getParent()) {
            if (own.contains(above)) {
                return true;
            }
        }
        return false;
    }

    /** Adds what was seen elsewhere, unless this work has seen or made it already. */
    public synchronized void add(Observed observed) {
        boolean counts =
                !observed.isFile() || !(isKnown.test(observed.kind, observed.path()) || own.contains(observed.path()));
        // A checksum means that the other work rewrote the file, so it replaces any earlier state.
        if (counts && (!seen.get(observed.kind).containsKey(observed.what) || States.isChecksum(observed.state))) {
            put(observed);
        }
    }

    /** Adds all that another work did. */
    public synchronized void addAll(Report other) {
        other.observed().forEach(this::add);
        other.writes.forEach((path, access) -> writes.note(access, path));
        startedProgram |= other.startedProgram();
        other.failure().ifPresent(this::failed);
    }

    /** Adds an environment variable. */
    public synchronized void variable(String name) {
        if (!seen.get(Kind.VARIABLE).containsKey(name)) {
            put(Observed.now(Kind.VARIABLE, name));
        }
    }

    /** Adds a program that is about to start, and returns its inputs. */
    public List<Observed> program(Program program) {
        List<Observed> inputs = program.inputs(root);
        inputs.forEach(this::add);
        unseenWrites();
        return inputs;
    }

    /** Notes that something which kit cannot observe may write and delete files for the work. */
    public synchronized void unseenWrites() {
        startedProgram = true;
    }

    /** Notes that the observations are incomplete. */
    public synchronized void failed(String cause) {
        failure = cause;
    }

    /** Why the observations are incomplete. */
    public synchronized Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** The inputs so far, sorted. */
    public synchronized List<Observed> observed() {
        List<Observed> all = new ArrayList<>();
        seen.values().forEach(byName -> all.addAll(byName.values()));
        all.removeIf(observed -> observed.isFile() && isNeedless(observed));
        all.sort(Comparator.comparing(observed -> observed.what));
        return all;
    }

    private boolean isNeedless(Observed observed) {
        Path path = observed.path();
        if (isInOwnDirectory(path) && observed.wasMissing()) {
            // Scratch files would only bloat the record. A file that remains is kept, since the next run will find it.
            return !writes.touched(path) || !path.toFile().isFile();
        }
        // Creating a file's directories probes them.
        return observed.kind == Kind.EXISTENCE
                && (writes.usedAsDirectory(path)
                        || seen.get(Kind.CONTENT).containsKey(observed.what)
                        || seen.get(Kind.LISTING).containsKey(observed.what));
    }

    /**
     * Whether an observed input is still as the work saw it. All checks of observations go through this method. Files
     * that the work itself wrote, and those that the predicate chooses, may have come and gone in a listed directory.
     */
    public synchronized boolean stillHolds(Observed observed, Predicate<Path> isNeverInput) {
        return States.stillHolds(
                observed,
                file -> writes.touched(file) || writes.usedAsDirectory(file) || isNeverInput.test(file),
                startedProgram || (observed.isFile() && writes.usedAsDirectory(observed.path())));
    }

    /** Whether the work itself wrote, deleted or made the file. */
    public synchronized boolean touched(Path file) {
        return writes.touched(file) || writes.usedAsDirectory(file);
    }

    /** The files that the work wrote, and has not deleted itself. */
    public synchronized List<Path> written() {
        return writes.written();
    }

    /** The file that the work last opened for writing. */
    public synchronized Optional<Path> lastWritten() {
        return Optional.ofNullable(writes.last());
    }

    /** Whether the work may have removed the file itself. */
    public synchronized boolean mayHaveRemoved(Path file) {
        return startedProgram || writes.removed(file);
    }

    /** The directories that the work tried to write into, and that neither exist nor were its own. */
    synchronized List<Path> missingDirs() {
        List<Path> missing = writes.dirs();
        missing.removeIf(
                dir -> own.contains(dir) || writes.removed(dir) || dir.toFile().exists());
        return missing;
    }

    /** All that is known so far. */
    public synchronized Report report() {
        Map<Path, Access> changes = new HashMap<>();
        writes.dirs().forEach(dir -> changes.put(dir, Access.CREATE_DIRECTORY));
        writes.written().forEach(file -> changes.put(file, Access.WRITE));
        writes.deleted().forEach(file -> changes.put(file, Access.DELETE));
        changes.keySet().removeIf(path -> !path.startsWith(root));
        return new Report(root, observed(), changes, startedProgram, failure);
    }
}
