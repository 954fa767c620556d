package kit.runner.server.shortcut;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import kit.api.internal.CodeFailure;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;
import kit.runner.engine.execute.DryCheck;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import kit.runner.storage.snapshot.Stamps;
import org.jspecify.annotations.Nullable;

/**
 * Runs a build's code that no user has asked to run. It records what the code reads, and stops it before it does anything
 * else: before it writes a file, starts a program or reads the clock. Code may catch what stops it, so that is also noted.
 */
final class Supervision implements Repeatability.Listener, DryCheck.Supervisor {
    private static final class Stopped extends Error {
        private static final long serialVersionUID = 1L;
    }

    private final Observation observation;
    private final BooleanSupplier cancelled;
    private final Map<Stamps, Stamps> distinct = new HashMap<>();
    private final Set<Stamps> relied = new LinkedHashSet<>();
    private long until = Long.MAX_VALUE;
    private int breaks;
    private int prints;
    private @Nullable String lastBreak;
    private @Nullable String obstacle;
    private Runnable flush = () -> {};

    Supervision(Path root, BooleanSupplier cancelled) {
        observation = new Observation(root.getRoot(), (kind, path) -> false);
        this.cancelled = cancelled;
    }

    /** Empty if the work failed, was cancelled, or is not repeatable outside the checks of tasks. */
    <T> Optional<T> supervise(Callable<T> work) {
        Optional<String> blind = Observer.install();
        Optional<T> result = blind.isPresent()
                ? Optional.empty()
                : CodeFailure.call(() ->
                        Observer.during(observation, () -> Repeatability.during(this, () -> attempt(work))));
        Optional<String> gap = blind.or(observation.record()::failure);
        gap.ifPresent(cause -> obstacle = "kit cannot observe it: " + cause);
        if (result.isEmpty() && gap.isEmpty()) {
            obstacle = lastBreak;
        }
        return result.filter(unused -> gap.isEmpty() && !cancelled.getAsBoolean());
    }

    private <T> Optional<T> attempt(Callable<T> work) {
        int before = breaks;
        try {
            T result = work.call();
            return breaks == before ? Optional.of(result) : Optional.empty();
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Exception | Error e) {
            // The build itself will meet the failure, and report it.
            if (breaks == before) {
                lastBreak = sentence(Failures.originOf(e), "fails: " + Failures.messageOf(e));
            }
            return Optional.empty();
        }
    }

    @Override
    public <T> Optional<DryCheck.Supervised<T>> run(Supplier<T> check) {
        int breaksBefore = breaks;
        int printsBefore = prints;
        relied.clear();
        Optional<T> result = attempt(check::get);
        flush.run();
        // What stopped this check concerns its task alone. Another that needs the same value is stopped in its turn.
        breaks = breaksBefore;
        if (result.isEmpty() && obstacle == null) {
            obstacle = lastBreak;
        }
        return result.filter(unused -> prints == printsBefore)
                .map(value -> new DryCheck.Supervised<>(value, List.copyOf(relied)));
    }

    /** {@code flusher} prints the lines that have no ending yet. */
    void flushWith(Runnable flusher) {
        flush = flusher;
        flush.run();
    }

    /** Notes that the code has printed something, which the short path would not. */
    void printed() {
        prints++;
        alwaysChecked(here(), "prints something outside the tasks' actions");
    }

    @Override
    public void alwaysChecked(Origin origin, String what) {
        if (obstacle == null) {
            obstacle = sentence(origin, what);
        }
    }

    /** The first thing that keeps the build from the short path, to complete "since ...". */
    Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** The earlier reads and those of the work, if they all hold now. */
    Optional<Reads> reads(Reads earlier) {
        return Optional.of(earlier.and(observation.record().observed(), until))
                .filter(all -> earlier.hold() && all.hold());
    }

    @Override
    public void broken(String what) {
        breaks++;
        lastBreak = sentence(here(), what);
        throw new Stopped();
    }

    private static Origin here() {
        return Origin.of(new Throwable()).or(Scope.current().origin());
    }

    private static String sentence(Origin origin, String what) {
        return (origin.isKnown() ? origin.toString() : "it") + " " + what;
    }

    @Override
    public void reliesOn(Path file) {
        Observer.read(file);
    }

    @Override
    public void holdsUntil(long epochMillis) {
        until = Math.min(until, epochMillis);
    }

    @Override
    public void checkpoint() {
        if (cancelled.getAsBoolean()) {
            throw new Stopped();
        }
    }

    /** Returns the one of all equal stamps that was met first. */
    Stamps share(Stamps files) {
        return distinct.computeIfAbsent(files, unused -> files);
    }

    @Override
    public void relyingOn(Stamps files) {
        relied.add(share(files));
    }

    @Override
    public <T> T unobserved(Supplier<T> work) {
        return CodeFailure.call(() -> Observer.apart(work::get));
    }
}
