package kit.tests.oracle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskHistory;
import kit.runner.storage.history.TaskRecord;
import kit.tests.harness.Io;

/**
 * Compares what strace saw of a build that ran one task at a time with kit's records. kit writes a task's record just before
 * its actions and again after them, so the calls between those two writes are the task's.
 */
record Trace(Path root, List<String> calls) {
    /** The options with which strace writes such a trace. */
    static final List<String> OPTIONS = List.of(
            "-f",
            "-qq",
            "-y",
            "-z",
            "-s",
            "200",
            "--seccomp-bpf",
            "-e",
            "trace=open,openat,write,rename,renameat,renameat2");

    private static final Pattern OPENED = Pattern.compile("\\d+ +open(?:at)?\\(.*\", (O_[A-Z_|]+).*= \\d+<(.*)>");
    private static final Pattern RENAMED = Pattern.compile("\\d+ +rename\\w*\\(.*\"([^\"]*)\"[^\"]*");

    /** How many opens of the project's files were checked, and those that no record accounts for. */
    record Findings(int checked, Set<String> unaccounted) {}

    static Trace read(Path root, Path file) {
        return new Trace(root, Io.get(() -> Files.readAllLines(file, ISO_8859_1)));
    }

    Findings check() {
        TaskHistory history = new TaskHistory(root.resolve(".kit/tasks"));
        history.open();
        int checked = 0;
        Set<String> unaccounted = new TreeSet<>();
        for (TaskRecord record : history.all()) {
            for (Path file : record.success() == null ? List.<Path>of() : readBy(record.task())) {
                checked++;
                if (!accountsFor(record, file)) {
                    unaccounted.add(record.task() + " " + root.relativize(file));
                }
            }
        }
        history.close();
        return new Findings(checked, unaccounted);
    }

    /** The calls from the first write of the task's record to the next write of any record. */
    private List<String> callsOf(String task) {
        int start = -1;
        for (int i = 0; i < calls.size(); i++) {
            if (calls.get(i).contains("/.kit/tasks>, ")) {
                // Before the actions the record lists no files. Its name stands between its length and a count.
                boolean own = calls.get(i).matches(".*\\\\1\\\\0+(\\\\\\w{1,3}|.)" + Pattern.quote(task) + "\\\\0.*");
                if (start >= 0 && i > start + 1) {
                    return calls.subList(start, i);
                }
                start = own ? i : -1;
            }
        }
        return List.of();
    }

    /** The project's files that the task's processes opened and had not created or truncated. */
    private List<Path> readBy(String task) {
        Set<Path> own = new HashSet<>();
        List<Path> read = new ArrayList<>();
        for (String call : callsOf(task)) {
            Matcher opened = OPENED.matcher(call);
            Matcher renamed = RENAMED.matcher(call);
            if (renamed.matches()) {
                own.add(root.resolve(renamed.group(1)));
            } else if (opened.matches() && opened.group(2).startsWith(root + "/")) {
                Path file = Path.of(opened.group(2));
                if (opened.group(1).matches(".*O_(WRONLY|TRUNC|EXCL).*")) {
                    own.add(file);
                } else if (!own.contains(file)
                        && !opened.group(1).contains("O_DIRECTORY")
                        && Files.isRegularFile(file)) {
                    read.add(file);
                }
            }
        }
        return read;
    }

    private boolean accountsFor(TaskRecord record, Path file) {
        TaskRecord.Success success = record.success();
        return file.startsWith(root.resolve(".kit"))
                || Stream.concat(
                                record.spared().stream(),
                                record.outputs().stream().map(output -> output.root()))
                        .anyMatch(name -> file.startsWith(root.resolve(name)))
                || Stream.concat(success.inputs().values().stream(), Stream.of(success.discovered()))
                        .flatMap(input -> input.trees().stream())
                        .anyMatch(tree -> holds(tree, file));
    }

    /** A jar or a directory on a classpath is recorded by its classes' API, so all of it counts. */
    private boolean holds(Fingerprint.Tree tree, Path file) {
        Path place = root.resolve(tree.root());
        return DiscoveredInput.parse(tree.root()).kind() == DiscoveredInput.Kind.CONTENT
                && file.startsWith(place)
                && (file.equals(place)
                        || tree.root().contains("build/classes/")
                        || tree.listing()
                                .byPath()
                                .containsKey(place.relativize(file).toString()));
    }
}
