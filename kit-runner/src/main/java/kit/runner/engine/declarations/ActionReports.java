package kit.runner.engine.declarations;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What passes between a task's actions and the engine during one run, through {@code inputs()} and {@code outputs()}. */
public final class ActionReports {
    /** The record of a running task, to which its actions report. */
    public interface Recorder {
        void file(Path path);

        void variable(String name);

        /** As {@link TaskInputs#observedElsewhere}. */
        Set<Path> report(String text);
    }

    /**
     * What a run of the task read, even if it failed.
     *
     * @param inputs by their stored names
     * @param rewritten the files that the task itself changed after reading them
     * @param changed a file that something else changed while the task ran
     */
    public record Found(List<String> inputs, Set<Path> rewritten, Optional<Path> changed) {}

    private final Set<Path> discovered = new TreeSet<>();
    private volatile @Nullable Recorder recorder;
    private volatile Found found = new Found(List.of(), Set.of(), Optional.empty());
    private volatile boolean partial;
    private volatile Function<Predicate<Object>, Optional<String>> inputHashes = leftOut -> Optional.empty();

    public synchronized List<Path> discovered() {
        return List.copyOf(discovered);
    }

    /** It may be called before the actions run. */
    public void discover(List<Path> files) {
        synchronized (this) {
            discovered.addAll(files);
        }
        Optional.ofNullable(recorder).ifPresent(running -> files.forEach(running::file));
    }

    /** Sets the recorder, and passes it the files discovered so far. Call it before the actions run. */
    public void recordIn(Recorder given) {
        recorder = given;
        discovered().forEach(given::file);
    }

    public Found found() {
        return found;
    }

    public void found(Found given) {
        found = given;
    }

    /**
     * Sets the function that hashes the task's inputs, except those whose holder matches the predicate. Call it before
     * the actions run.
     */
    public void executing(Function<Predicate<Object>, Optional<String>> hashes) {
        inputHashes = hashes;
    }

    public boolean isPartial() {
        return partial;
    }

    void markPartial() {
        partial = true;
    }

    Recorder recorder() {
        return requireNonNull(recorder);
    }

    Optional<String> hashExcept(Predicate<Object> leftOut) {
        return inputHashes.apply(leftOut);
    }
}
