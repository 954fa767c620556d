package kit.runner.storage.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a task's last run.
 *
 * @param success present if the run succeeded and can be built on
 * @param spared places where the task keeps files that are not listed, which are therefore not stale
 */
public record TaskRecord(
        String task,
        List<WrittenFiles> outputs,
        List<String> spared,
        boolean madeByRule,
        long millis,
        @Nullable Success success) {
    /**
     * What a successful run read, and what it gave beside files.
     *
     * @param asked the inputs whose changes the task asked about
     */
    public record Success(
            Map<String, Fingerprint> inputs,
            Fingerprint discovered,
            Map<String, byte[]> values,
            Hash localState,
            Set<String> asked) {}

    /**
     * A marker among the inputs of a {@code success} that is not a real one: the run failed, or gave a result that must
     * not be used, although the cache may have an entry for these inputs.
     */
    public static final String FAILED = "(failed)";

    /** The inputs of the last run, if that is marked as {@link #FAILED}. */
    public Optional<Map<String, Fingerprint>> failedWith() {
        return Optional.ofNullable(success).map(Success::inputs).filter(inputs -> inputs.containsKey(FAILED));
    }

    /** A copy of this record for when the task's files are no longer as the task left them. */
    public TaskRecord unfinished(List<WrittenFiles> remaining) {
        return new TaskRecord(task, remaining, spared, madeByRule, millis, null);
    }

    public List<Listing> listings() {
        List<Listing> listings = new ArrayList<>();
        outputs.forEach(output -> listings.add(output.files()));
        if (success != null) {
            success.inputs().values().forEach(input -> input.trees().forEach(tree -> listings.add(tree.listing())));
            success.discovered().trees().forEach(tree -> listings.add(tree.listing()));
        }
        return listings;
    }
}
