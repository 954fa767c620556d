package kit.runner.engine.execute;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import kit.api.InputChanges;
import kit.api.internal.Failures;
import kit.api.platform.FileStat;
import kit.jvm.agent.Access;
import kit.jvm.agent.FileLog;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import kit.runner.storage.history.DiscoveredInput;

/** Runs a task's actions under observation, and finds the inputs that it did not declare. */
final class ObservedRun {
    /**
     * What the actions discovered or were seen to read.
     *
     * @param steady whether all of it is still as the actions saw it
     */
    record Found(Set<DiscoveredInput> inputs, boolean steady) {}

    private final RunContext run;
    private final ValidTask task;
    private final Upstream upstream;
    private final long startedAt = System.currentTimeMillis();
    private final Set<DiscoveredInput> inputs = new LinkedHashSet<>();
    private boolean steady = true;

    ObservedRun(RunContext run, ValidTask task, Upstream upstream) {
        this.run = run;
        this.task = task;
        this.upstream = upstream;
    }

    /** Throws what the actions threw. Either way the task's state then lists what was found, for {@code --watch}. */
    Found run(InputChanges changes) throws Exception {
        task.model().state().startActions();
        try {
            if (run.observing().getAsBoolean()) {
                runObserved(changes);
            } else {
                run.actions().run(task.scope(), changes);
            }
        } finally {
            task.model().state().endActions();
            addReported();
            task.model()
                    .adHoc()
                    .found(inputs.stream().map(DiscoveredInput::stored).toList());
        }
        return new Found(inputs, steady);
    }

    private void runObserved(InputChanges changes) throws Exception {
        KnownFiles known = new KnownFiles(task);
        Observation observation = new Observation(run.places().root(), known::surelyCovers);
        try {
            Observer.during(observation, () -> {
                run.actions().run(task.scope(), changes);
                return true;
            });
        } finally {
            Set<String> warned = new HashSet<>();
            for (FileLog.Input file : observation.files((access, path) -> !known.covers(access, path))) {
                boolean isOutput = file.rewritten && known.isInOutputs(file.path);
                if (!isOutput && !upstream.isPrepared(file.path) && add(file) && observation.isCertain(file.path)) {
                    upstream.missingProducer(file.path, file.access == Access.READ)
                            .filter(warned::add)
                            .ifPresent(producer -> warnOfMissing(producer, file.path));
                }
            }
            observation.variables().forEach(this::addVariable);
            observation.failure().ifPresent(cause -> {
                steady = false;
                warn("could not be observed, so it will run again: " + Failures.messageOf(cause));
            });
        }
    }

    /** Returns false for a file that is no input after all. */
    private boolean add(FileLog.Input file) {
        String name = run.places().name(file.path);
        long changedAt = file.access == Access.READ ? changedAt(file.path) : 0;
        if (changedAt > startedAt
                && run.outputs().isInBuildDir(file.path)
                && upstream.producersOf(file.path).isEmpty()) {
            // A program that the task started has written it.
            return false;
        }
        if (file.rewritten) {
            warnOfChange(file.path);
        }
        steady &= !file.changed && changedAt <= file.readMillis;
        DiscoveredInput.Kind kind = switch (file.access) {
            case PROBE -> DiscoveredInput.Kind.EXISTENCE;
            case LIST -> DiscoveredInput.Kind.NAMES;
            default -> DiscoveredInput.Kind.CONTENT;
        };
        inputs.add(new DiscoveredInput(kind, name));
        return true;
    }

    /** What the actions passed to {@code inputs().discovered}. */
    private void addReported() {
        List<Path> own = task.scope().ownOutputs();
        for (Path path : task.model().adHoc().discovered()) {
            if (!own.contains(path) && !task.ignores(path) && !upstream.isPrepared(path)) {
                if (changedAt(path) > startedAt && own.stream().noneMatch(path::startsWith)) {
                    steady = false;
                    warnOfChange(path);
                }
                inputs.add(new DiscoveredInput(
                        DiscoveredInput.Kind.CONTENT, run.places().name(path)));
            }
        }
        task.model().adHoc().discoveredVariables().forEach(this::addVariable);
    }

    private void addVariable(String name) {
        inputs.add(new DiscoveredInput(DiscoveredInput.Kind.VARIABLE, name));
    }

    /** Zero if the file is missing or cannot be examined. Its fingerprint then says so. */
    private static long changedAt(Path path) {
        try {
            FileStat stat = FileStat.of(path);
            return stat == null ? 0 : TimeUnit.NANOSECONDS.toMillis(stat.changed());
        } catch (UncheckedIOException e) {
            return 0;
        }
    }

    private void warnOfChange(Path file) {
        if (task.isTracked() && file.startsWith(run.places().root())) {
            warn("will run again, because " + run.places().name(file) + " changed after the task had read it\n"
                    + "If the task itself changes it, declare it as an output, or add t.inputs().ignore(\""
                    + task.relativeName(file) + "\").");
        }
    }

    private void warnOfMissing(String producer, Path file) {
        warn("reads " + run.places().name(file) + ", which task " + producer + " writes, and does not depend on it\n"
                + "Add t.dependsOn(\"" + producer + "\") where " + task.model().path() + " is configured.");
    }

    private void warn(String message) {
        task.model().warnOfTask(message);
    }
}
