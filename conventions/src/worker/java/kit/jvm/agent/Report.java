package kit.jvm.agent;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What some {@link Observations} hold, for another JVM. As text it is fields that each end in a NUL, three for each entry:
 * a kind, a name and a state. Files below the root are named from there. A variable's value is left out, and is taken
 * again where the text is read.
 */
public final class Report {
    private static final String STARTED_PROGRAM = "STARTED";
    private static final String FAILED = "FAILED";
    private static final String WROTE = "WROTE";

    private final Path root;
    private final List<Observed> observed;
    /** The work's last write access to each file. */
    final Map<Path, Access> writes;

    private final boolean startedProgram;
    private final String failure;

    Report(Path root, List<Observed> observed, Map<Path, Access> writes, boolean startedProgram, String failure) {
        this.root = root;
        this.observed = observed;
        this.writes = writes;
        this.startedProgram = startedProgram;
        this.failure = failure;
    }

    /** The inputs. */
    public List<Observed> observed() {
        return Collections.unmodifiableList(observed);
    }

    /** The files that the work wrote or deleted. */
    public List<Path> touched() {
        List<Path> files = new ArrayList<>(writes.keySet());
        files.removeIf(file -> writes.get(file) == Access.CREATE_DIRECTORY);
        return files;
    }

    /** Whether the work started a program, whose reads and writes are unknown. */
    public boolean startedProgram() {
        return startedProgram;
    }

    /** Why the report is incomplete. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** For work that ran elsewhere, on copies of this machine's files that were made after the given time. */
    public Report ofOriginals(long millis) {
        List<Observed> here = new ArrayList<>();
        observed.forEach(there -> here.add(Observed.since(millis, there.kind, there.what)));
        return new Report(root, here, Collections.emptyMap(), startedProgram, failure);
    }

    /** This report with written files marked as deleted, for a JVM that may still delete its files as it exits. */
    Report beforeExit() {
        Map<Path, Access> uncertain = new HashMap<>(writes);
        uncertain.replaceAll((path, access) -> access == Access.WRITE ? Access.DELETE : access);
        return new Report(root, observed, uncertain, startedProgram, failure);
    }

    /** The name under which the text has a file. */
    static String nameOf(Path root, Path file) {
        return (file.startsWith(root) ? root.relativize(file) : file).toString();
    }

    /** The reverse of {@link #parse}. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Observed one : observed) {
            String name = one.isFile() ? nameOf(root, one.path()) : one.what;
            append(text, one.kind.name(), name, one.kind == Observed.Kind.VARIABLE ? "" : one.state);
        }
        writes.forEach((path, access) -> append(text, WROTE, nameOf(root, path), access.name()));
        if (startedProgram) {
            append(text, STARTED_PROGRAM, "", "");
        }
        if (failure != null) {
            append(text, FAILED, "", failure);
        }
        return text.toString();
    }

    private static void append(StringBuilder text, String... fields) {
        for (String field : fields) {
            text.append(field.replace('\0', ' ')).append('\0');
        }
    }

    /**
     * Reads the text, with the files below this root.
     *
     * @throws IllegalArgumentException if it is no report
     */
    public static Report parse(Path root, String text) {
        String[] fields = text.split("\0", -1);
        if (fields.length % 3 != 1 || !fields[fields.length - 1].isEmpty()) {
            throw new IllegalArgumentException("the text is no report of kit's agent");
        }
        List<Observed> observed = new ArrayList<>();
        Map<Path, Access> writes = new HashMap<>();
        boolean startedProgram = false;
        String failure = null;
        for (int i = 0; i + 3 < fields.length; i += 3) {
            String name = fields[i + 1];
            if (fields[i].equals(WROTE)) {
                writes.put(fileOf(root, name), Access.valueOf(fields[i + 2]));
            } else if (fields[i].equals(STARTED_PROGRAM)) {
                startedProgram = true;
            } else if (fields[i].equals(FAILED)) {
                failure = fields[i + 2];
            } else {
                observed.add(observed(root, Observed.Kind.valueOf(fields[i]), name, fields[i + 2]));
            }
        }
        return new Report(root, observed, writes, startedProgram, failure);
    }

    private static Observed observed(Path root, Observed.Kind kind, String name, String state) {
        if (kind == Observed.Kind.VARIABLE) {
            return Observed.now(kind, name);
        }
        return new Observed(
                kind, kind == Observed.Kind.PROGRAM ? name : fileOf(root, name).toString(), state);
    }

    /**
     * The reverse of {@link #nameOf}.
     *
     * @throws IllegalArgumentException if a relative name leads out of the root
     */
    public static Path fileOf(Path root, String name) {
        Path file = root.resolve(name).normalize();
        if (!file.startsWith(root) && !Paths.get(name).isAbsolute()) {
            throw new IllegalArgumentException("the report names a file outside the project: " + name);
        }
        return file;
    }
}
