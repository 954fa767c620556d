package kit.runner.engine.execute;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.InputChanges;
import kit.api.internal.CodeFailure;
import kit.api.internal.Failures;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Observed;
import kit.jvm.agent.Program;
import kit.jvm.agent.Report;
import kit.runner.engine.declarations.ActionReports;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import kit.runner.storage.history.DiscoveredInput;

/** Runs a task's actions under observation, and finds the inputs that it did not declare. */
final class ObservedRun implements ActionReports.Recorder {
    /**
     * What the actions discovered or were seen to read.
     *
     * @param inputs by their stored names, sorted
     * @param toCheck all that must still be as the actions saw it
     */
    record Found(List<String> inputs, List<Observed> toCheck, Observations record) {}

    private static final Pattern NO_ROOM =
            Pattern.compile("No space left|not enough space|[Qq]uota exceeded|File too large");

    private final RunContext run;
    private final ValidTask task;
    private final Upstream upstream;
    private final KnownFiles known;
    private final Observation observation;
    private final Observations record;
    /** The files and directories that the actions named. Unlike observed ones, they may lie outside the root project. */
    private final Set<Path> reported = ConcurrentHashMap.newKeySet();

    private final Queue<Observed> reportedFiles = new ConcurrentLinkedQueue<>();

    ObservedRun(RunContext run, ValidTask task, Upstream upstream) {
        this.run = run;
        this.task = task;
        this.upstream = upstream;
        known = new KnownFiles(task);
        observation = new Observation(run.places().root(), known::surelyCovers);
        record = observation.record();
    }

    /** Throws what the actions threw. */
    void run(InputChanges changes) throws Exception {
        task.model().state().reports().recordIn(this);
        task.model().state().startActions();
        try {
            if (run.inputs().observed()) {
                Observer.install().ifPresent(record::failed);
                Observer.during(observation, () -> {
                    run.actions().run(task.scope(), changes);
                    return true;
                });
            } else {
                record.unseenWrites();
                run.actions().run(task.scope(), changes);
            }
        } catch (RuntimeException e) {
            warnOfFailedWrite(e);
            throw e;
        } finally {
            task.model().state().endActions();
        }
    }

    /** The JDK's message for a full disk names no file. */
    private void warnOfFailedWrite(RuntimeException failure) {
        if (NO_ROOM.matcher(Failures.messageOf(failure)).find()) {
            record.lastWritten()
                    .ifPresent(file -> task.model()
                            .warnOfTask("ran out of room on the disk. It was last writing "
                                    + run.places().name(file)));
        }
    }

    /** The actions may have read the file at any time since they began. */
    @Override
    public void file(Path path) {
        List<Path> own = task.scope().ownOutputs();
        if (own.contains(path) || task.ignores(path) || upstream.isPrepared(path) || !reported.add(path)) {
            return;
        }
        apart(() -> {
            Set<Path> files = new TreeSet<>(Set.of(path));
            if (Files.isDirectory(path) && Files.isReadable(path)) {
                TreeWalker.walk(Root.of(path).without(own), (file, name, stat) -> files.add(file));
            }
            files.stream()
                    .filter(file -> own.stream().noneMatch(file::startsWith))
                    .map(file -> Observed.since(record.startMillis(), Observed.Kind.CONTENT, file.toString()))
                    .forEach(reportedFiles::add);
        });
    }

    @Override
    public void variable(String name) {
        record.variable(name);
    }

    @Override
    public Set<Path> report(String text) {
        Set<Path> changed = new HashSet<>();
        apart(() -> {
            Report report = Report.parse(run.places().root(), text);
            record.addAll(report);
            report.observed().stream()
                    .filter(one -> one.isFile() && !task.isNeverInput(one.path()) && !isScratch(one))
                    .filter(one -> !record.stillHolds(one, task::isNeverInput))
                    .forEach(one -> changed.add(one.path()));
        });
        return changed;
    }

    private static void apart(Runnable work) {
        CodeFailure.call(() -> Observer.apart(() -> {
            work.run();
            return true;
        }));
    }

    /** Call it when the actions have ended, in whichever way. */
    Found found() {
        observation.includeServices();
        if (!task.model().state().remotePieces().isEmpty()) {
            record.unseenWrites();
        }
        Set<DiscoveredInput> inputs = new HashSet<>();
        List<Observed> toCheck = new ArrayList<>(reportedFiles);
        reported.forEach(path -> inputs.add(input(DiscoveredInput.Kind.CONTENT, path)));
        Set<String> warned = new HashSet<>();
        for (Observed one : record.observed()) {
            if (one.kind == Observed.Kind.VARIABLE) {
                if (!run.ignoredVariables().test(one.what)) {
                    inputs.add(new DiscoveredInput(DiscoveredInput.Kind.VARIABLE, one.what));
                }
            } else if (one.kind == Observed.Kind.PROGRAM) {
                File program = Program.onPath(one.what);
                if (program == null || !task.ignores(program.toPath())) {
                    inputs.add(new DiscoveredInput(DiscoveredInput.Kind.PROGRAM, one.what));
                    toCheck.add(one);
                }
            } else if (known.declares(one.path())) {
                toCheck.add(one);
            } else if (isInput(one)) {
                inputs.add(input(kindOf(one), one.path()));
                if (!isScratch(one)) {
                    toCheck.add(one);
                }
                warnIfUnordered(one, warned);
            }
        }
        return new Found(
                inputs.stream().map(DiscoveredInput::stored).sorted().collect(Collectors.toList()), toCheck, record);
    }

    private boolean isInput(Observed one) {
        Path path = one.path();
        if (known.isWalked(one) || upstream.isPrepared(path) || (record.touched(path) && known.isInOutputs(path))) {
            return false;
        }
        // A program that the task started may have written it.
        return !isScratch(one)
                || !(record.touched(path)
                        || one.wasModifiedAfter(record.startMillis())
                        || (one.kind == Observed.Kind.CONTENT && !record.stillHolds(one, task::isNeverInput)));
    }

    /** Whether the file lies in a build directory, and is no task's output. */
    private boolean isScratch(Observed one) {
        return run.outputs().isInBuildDir(one.path())
                && upstream.producersOf(one.path()).isEmpty();
    }

    private DiscoveredInput input(DiscoveredInput.Kind kind, Path path) {
        return new DiscoveredInput(kind, run.places().name(path));
    }

    /** Opening a directory, or asking for its size, shows nothing of the files in it. */
    private static DiscoveredInput.Kind kindOf(Observed one) {
        return switch (one.kind) {
            case LISTING -> DiscoveredInput.Kind.NAMES;
            case ATTRIBUTES -> DiscoveredInput.Kind.ATTRIBUTES;
            case CONTENT ->
                Files.isDirectory(one.path()) ? DiscoveredInput.Kind.EXISTENCE : DiscoveredInput.Kind.CONTENT;
            default -> DiscoveredInput.Kind.EXISTENCE;
        };
    }

    /**
     * Warns if the task read another task's output without being ordered after that task. Walking a directory probes
     * all its files, so a file whose content was not read counts only if it was missing.
     */
    private void warnIfUnordered(Observed one, Set<String> warned) {
        Path file = one.path();
        boolean needed = one.wasMissing() || kindOf(one) == DiscoveredInput.Kind.CONTENT;
        if (needed && !record.touched(file) && !observation.isUncertain(file)) {
            upstream.missingProducer(file)
                    .filter(warned::add)
                    .ifPresent(producer -> task.model()
                            .warnOfTask("reads " + run.places().name(file) + ", which task " + producer
                                    + " writes, and does not depend on it\nAdd t.dependsOn(\"" + producer
                                    + "\") where " + task.model().path() + " is configured."));
        }
    }
}
