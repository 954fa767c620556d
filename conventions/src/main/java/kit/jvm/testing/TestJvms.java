package kit.jvm.testing;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.TestJvm;
import kit.jvm.launch.TestJvmPool;

/** Runs the JVMs of one test task, up to {@code forks} at a time, and reads their events while they run. */
final class TestJvms implements Closeable {
    private static final long POLL_MILLIS = 20;

    private final TestJvmPool pool;
    private final JvmCommand command;
    private final JobFile jobFile;
    private final TestResults results;
    private final ClassFiles classFiles;
    private final UnplannedClasses unplanned;
    private final Deque<JobFile.Share> waiting = new ArrayDeque<>();
    private final Deque<TestJvm> idle = new ArrayDeque<>();
    private final List<RunningJvm> running = new ArrayList<>();
    private final List<Recording> recordings = new ArrayList<>();

    TestJvms(TestJvmPool pool, JvmCommand command, JobFile jobFile, TestResults results) {
        this.pool = pool;
        this.command = command;
        this.jobFile = jobFile;
        this.results = results;
        classFiles = new ClassFiles(jobFile.job().lookupPath());
        unplanned = new UnplannedClasses(results, jobFile.job().filters(), classFiles);
    }

    /**
     * Fills in the results, also when it is interrupted, and appends JaCoCo's data to the stream. It calls
     * {@code progress} many times a second.
     */
    void run(List<String> classes, OutputStream coverage, Runnable progress) throws IOException, InterruptedException {
        int forks = jobFile.job().policy().forks();
        begin(new JobFile.Share(classes, JobFile.Role.FIRST));
        // The other JVMs start up while the first finds the tests.
        while (idle.size() + 1 < Math.min(forks, classes.size())) {
            idle.add(pool.take(command));
        }
        try {
            while (!running.isEmpty()) {
                running.get(0).jvm().awaitExit(POLL_MILLIS);
                for (RunningJvm jvm : List.copyOf(running)) {
                    OptionalInt exitCode = jvm.jvm().awaitExit(0);
                    jvm.catchUp();
                    if (exitCode.isPresent()) {
                        finish(jvm, exitCode.getAsInt(), coverage);
                    }
                }
                while (running.size() < forks && !waiting.isEmpty()) {
                    begin(waiting.remove());
                }
                progress.run();
            }
        } catch (InterruptedException e) {
            running.forEach(jvm -> jvm.jvm().stop());
            for (RunningJvm jvm : running) {
                jvm.catchUp();
                jvm.ledger().closeInterrupted();
            }
            waiting.forEach(share -> skip(share, "not run, because the task was interrupted or timed out"));
            throw e;
        }
    }

    /** What each JVM that has ended recorded. */
    List<Recording> recordings() {
        return recordings;
    }

    private void begin(JobFile.Share share) throws IOException {
        if (Files.exists(jobFile.stopFile())) {
            results.stopped();
            skip(share, "not run, because another test had failed");
            return;
        }
        TestJvm jvm = idle.isEmpty() ? pool.take(command) : idle.remove();
        Ledger ledger = new Ledger(results, unplanned);
        Recording recording = new Recording();
        EventReader events = new EventReader(JobFile.eventFile(jvm.dir()), results.newLog(), event -> {
            if (event instanceof Event.Batch batch) {
                waiting.add(new JobFile.Share(
                        batch.classes(), batch.allHaveTests() ? JobFile.Role.BATCH : JobFile.Role.UNSORTED_BATCH));
            } else if (event instanceof Event.Observation observation) {
                recording.take(observation);
            } else {
                ledger.take(event);
            }
        });
        NativeOutput output = new NativeOutput(jvm, jobFile.job().policy().showOutput(), results.otherOutput());
        running.add(new RunningJvm(jvm, events, ledger, recording, output));
        jvm.run(jobFile.write(jvm.dir(), share));
    }

    private void skip(JobFile.Share share, String reason) {
        share.classes()
                .forEach(name -> results.add(
                        TestCase.ofWhole(name, "(the whole class)", TestCase.Status.SKIPPED, Cause.of("", reason))));
    }

    private void finish(RunningJvm ended, int exitCode, OutputStream coverage) throws IOException {
        running.remove(ended);
        try (TestJvm jvm = ended.jvm()) {
            if (ended.ledger().close(exitCode, ended.output().lastLines())) {
                recordings.add(ended.recording());
                pool.learnFrom(command, jvm);
            }
            if (Files.exists(jvm.coverageFile())) {
                Files.copy(jvm.coverageFile(), coverage);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (Closer closer = Closer.create()) {
            closer.register(classFiles);
            idle.forEach(closer::register);
            running.forEach(jvm -> closer.register(jvm.jvm()));
        }
    }

    private record RunningJvm(
            TestJvm jvm, EventReader events, Ledger ledger, Recording recording, NativeOutput output) {
        void catchUp() throws IOException {
            events.catchUp();
            output.catchUp();
        }
    }
}
