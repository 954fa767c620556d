package kit.jvm.testing;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import kit.jdk.launch.ChildJvm;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.TestJvmPool;

/**
 * Runs the JVMs of one test task, up to {@code forks} at a time, and reads their events while they run. With servers,
 * the first JVM only divides the classes, and further local JVMs run only the classes that cannot run remotely.
 */
final class TestJvms implements Closeable {
    private static final long POLL_MILLIS = 20;

    private final TestJvmPool pool;
    private final TestInputs inputs;
    private final JvmCommand command;
    private final long startMillis = System.currentTimeMillis();
    private final JobFile jobFile;
    private final TestResults results;
    private final Optional<RemoteBatches> remote;
    private final ClassFiles classFiles;
    private final UnplannedClasses unplanned;
    private final Deque<JobFile.Share> waiting = new ArrayDeque<>();
    private final Deque<ChildJvm> idle = new ArrayDeque<>();
    private final List<RunningJvm> running = new ArrayList<>();
    private final List<Recording> recordings = new ArrayList<>();

    TestJvms(
            TestJvmPool pool, TestInputs inputs, JobFile jobFile, TestResults results, Optional<RemoteBatches> remote) {
        this.remote = remote;
        this.pool = pool;
        this.inputs = inputs;
        command = inputs.command();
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
        RemoteBatches.Listener listener = new FromServers(coverage);
        begin(new JobFile.Share(classes, remote.isPresent() ? JobFile.Role.PLAN : JobFile.Role.FIRST), listener);
        // The other JVMs start up while the first finds the tests.
        while (remote.isEmpty() && idle.size() + 1 < Math.min(forks, classes.size())) {
            idle.add(pool.take(command));
        }
        try {
            while (!running.isEmpty() || remote.filter(RemoteBatches::isBusy).isPresent()) {
                if (running.isEmpty()) {
                    Thread.sleep(POLL_MILLIS);
                } else {
                    running.get(0).jvm().awaitExit(POLL_MILLIS);
                }
                for (RunningJvm jvm : List.copyOf(running)) {
                    OptionalInt exitCode = jvm.jvm().awaitExit(0);
                    jvm.account().catchUp();
                    if (exitCode.isPresent()) {
                        finish(jvm, exitCode.getAsInt(), coverage);
                    }
                }
                if (remote.isPresent()) {
                    advance(remote.get(), listener);
                }
                while (running.size() < forks && !waiting.isEmpty()) {
                    begin(waiting.remove(), listener);
                }
                progress.run();
            }
        } catch (InterruptedException e) {
            remote.ifPresent(batches -> waiting.addAll(batches.cancel()));
            running.forEach(jvm -> jvm.jvm().stop());
            for (RunningJvm jvm : running) {
                jvm.account().catchUp();
                jvm.account().ledger().closeInterrupted();
            }
            waiting.forEach(share -> skip(share, "not run, because the task was interrupted or timed out"));
            throw e;
        }
    }

    private void advance(RemoteBatches batches, RemoteBatches.Listener listener) throws IOException {
        batches.advance(jobFile, listener);
        if (jobFile.job().policy().failFast() && results.failed() > 0) {
            Files.write(jobFile.stopFile(), new byte[0]);
            waiting.addAll(batches.cancel());
        }
    }

    private final class FromServers implements RemoteBatches.Listener {
        private final OutputStream coverage;

        FromServers(OutputStream coverage) {
            this.coverage = coverage;
        }

        @Override
        public void ran(Path dir, int exitCode) throws IOException {
            Account account = accountOf(dir, this);
            account.catchUp();
            account.recording().ranOnCopies(startMillis);
            settle(account, exitCode, coverage);
        }

        @Override
        public void mustRunHere(JobFile.Share share) {
            waiting.add(share);
        }
    }

    /** What each JVM that has ended recorded. */
    List<Recording> recordings() {
        return recordings;
    }

    private void begin(JobFile.Share share, RemoteBatches.Listener listener) throws IOException {
        if (Files.exists(jobFile.stopFile())) {
            results.stopped();
            skip(share, "not run, because another test had failed");
            return;
        }
        ChildJvm jvm = idle.isEmpty() ? pool.take(command) : idle.remove();
        running.add(new RunningJvm(jvm, accountOf(jvm.dir(), listener)));
        int batches = remote.map(servers -> servers.batchesFor(share.classes()))
                .orElse(jobFile.job().policy().forks());
        jvm.begin("tests", JobFile.pointerTo(jobFile.write(jvm.dir(), share, batches)));
        jvm.endInput();
    }

    private Account accountOf(Path dir, RemoteBatches.Listener listener) {
        Ledger ledger = new Ledger(results, unplanned);
        Recording recording = inputs.newRecording();
        EventReader events = new EventReader(ChildJvm.messageFile(dir), results.newLog(), event -> {
            if (event instanceof Event.Batch batch) {
                JobFile.Share share = new JobFile.Share(
                        batch.classes(), batch.allHaveTests() ? JobFile.Role.BATCH : JobFile.Role.UNSORTED_BATCH);
                remote.ifPresentOrElse(servers -> servers.add(share, listener), () -> waiting.add(share));
            } else if (event instanceof Event.Observation observation) {
                recording.take(observation);
            } else {
                ledger.take(event);
            }
        });
        NativeOutput output =
                new NativeOutput(dir, jobFile.job().policy().showOutput(), inputs.isOnGitHub(), results.otherOutput());
        return new Account(dir, events, ledger, recording, output);
    }

    private void skip(JobFile.Share share, String reason) {
        share.classes()
                .forEach(name -> results.add(
                        TestCase.ofWhole(name, "(the whole class)", TestCase.Status.SKIPPED, Cause.of("", reason))));
    }

    private void finish(RunningJvm ended, int exitCode, OutputStream coverage) throws IOException {
        running.remove(ended);
        try (ChildJvm jvm = ended.jvm()) {
            if (settle(ended.account(), exitCode, coverage)) {
                pool.learnFrom(command, jvm);
            }
        }
    }

    /** Returns whether the JVM ran its whole plan. */
    private boolean settle(Account account, int exitCode, OutputStream coverage) throws IOException {
        boolean whole = account.ledger().close(exitCode, account.output().lastLines());
        if (whole) {
            recordings.add(account.recording());
        }
        if (Files.exists(JvmCommand.coverageFile(account.dir()))) {
            Files.copy(JvmCommand.coverageFile(account.dir()), coverage);
        }
        return whole;
    }

    @Override
    public void close() throws IOException {
        try (Closer closer = Closer.create()) {
            closer.register(classFiles);
            remote.ifPresent(closer::register);
            idle.forEach(closer::register);
            running.forEach(jvm -> closer.register(jvm.jvm()));
        }
    }

    private record RunningJvm(ChildJvm jvm, Account account) {}

    /** The events, results and output of the test JVM whose files are in {@code dir}. */
    private record Account(Path dir, EventReader events, Ledger ledger, Recording recording, NativeOutput output) {
        void catchUp() throws IOException {
            events.catchUp();
            output.catchUp();
        }
    }
}
