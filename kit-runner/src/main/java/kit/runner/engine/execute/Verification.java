package kit.runner.engine.execute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import kit.api.BuildException;
import kit.runner.storage.cache.Manifest;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.PortablePaths;

/**
 * The result that kit would use without running the task. With {@code --verify}, the task must reproduce it.
 *
 * @param source where it is from, to complete "from ..."
 * @param files the hashes of the files' content, by their names in the checkout
 */
record Verification(String source, SortedMap<String, Hash> files, Map<String, byte[]> values) {
    static Verification of(TaskRecord record, TaskRecord.Success success) {
        return new Verification("its last run", filesOf(record.outputs()), success.values());
    }

    static Verification of(Manifest manifest, RunContext run, ValidTask task) {
        SortedMap<String, Hash> files = new TreeMap<>();
        for (int i = 0; i < task.files().outputs().size(); i++) {
            String root = run.places().name(task.files().outputs().get(i).path());
            manifest.outputs().get(i).items().stream()
                    .filter(item -> item.kind() != Manifest.Kind.DIRECTORY)
                    .forEach(item -> files.put(PortablePaths.join(root, item.path()), item.hash()));
        }
        return new Verification("the cache", files, manifest.values());
    }

    private static SortedMap<String, Hash> filesOf(List<WrittenFiles> outputs) {
        SortedMap<String, Hash> files = new TreeMap<>();
        for (WrittenFiles written : outputs) {
            for (Listing.Entry entry : written.files().entries()) {
                if (!entry.isDirectory()) {
                    files.put(PortablePaths.join(written.root(), entry.path()), entry.hash());
                }
            }
        }
        return files;
    }

    /** Whether the outputs have all the files of this result. */
    boolean isWithin(List<WrittenFiles> written) {
        return filesOf(written).entrySet().containsAll(files.entrySet());
    }

    /** The first file that is in one of the results and not, with the same content, in the other. */
    private Optional<String> firstDifference(List<WrittenFiles> written) {
        SortedMap<String, Hash> now = filesOf(written);
        List<String> names = new ArrayList<>(files.keySet());
        names.addAll(now.keySet());
        return new TreeSet<>(names)
                .stream()
                        .filter(name -> !files.getOrDefault(name, Hash.NONE).equals(now.get(name)))
                        .findFirst()
                        .map(name -> name
                                + (!files.containsKey(name)
                                        ? " is new"
                                        : now.containsKey(name) ? " has other content" : " is missing"));
    }

    /** Throws unless the new result is the same. */
    void require(ValidTask task, List<WrittenFiles> written, Map<String, byte[]> newValues) {
        Optional<String> difference = (task.model().adHoc().differBetweenRuns()
                        ? Optional.<String>empty()
                        : firstDifference(written))
                .or(() -> newValues.keySet().stream()
                        .filter(name -> !Arrays.equals(values.get(name), newValues.get(name)))
                        .findFirst()
                        .map(name -> "its value '" + name + "' is another"));
        if (difference.isPresent()) {
            throw new BuildException("its result differs from that of " + source + ": " + difference.get()
                    + "\nEither it reads something that kit cannot see, which it must declare as an input,"
                    + " or it writes a time or a random value.");
        }
    }
}
