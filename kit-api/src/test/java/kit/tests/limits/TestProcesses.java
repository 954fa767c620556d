package kit.tests.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The processes that tests have started. A resident process outlives its client and so is no descendant of the test's JVM. On
 * Linux it is found by the variable {@link #MARK}, which the POM sets for each test JVM and which every process inherits.
 */
public final class TestProcesses {
    public static final String MARK = "TEST_PROCESS_MARK";

    private static final long PATIENCE_SECONDS = 10;

    private TestProcesses() {}

    /** A JVM runs one test at a time, so these are that test's, and those that it shares with earlier ones. */
    public static List<ProcessHandle> ofThisJvm() {
        String mark = System.getenv(MARK);
        ProcessHandle self = ProcessHandle.current();
        // Maven starts the JVM through a shell, which has the mark too.
        List<ProcessHandle> above = Stream.iterate(
                        self,
                        process -> process != null,
                        process -> process.parent().orElse(null))
                .toList();
        Stream<ProcessHandle> marked =
                mark == null ? Stream.empty() : withMark(mark::equals).filter(process -> !above.contains(process));
        return withDescendants(Stream.concat(self.children(), marked));
    }

    /** Those of all test JVMs whose marks start so. */
    public static List<ProcessHandle> ofRun(String prefix) {
        return withDescendants(withMark(mark -> mark.startsWith(prefix)));
    }

    private static List<ProcessHandle> withDescendants(Stream<ProcessHandle> processes) {
        return processes
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .distinct()
                .filter(TestProcesses::isRunning)
                .toList();
    }

    private static Stream<ProcessHandle> withMark(Predicate<String> wanted) {
        return ProcessHandle.allProcesses()
                .filter(process -> variablesOf(process)
                        .anyMatch(variable ->
                                variable.startsWith(MARK + "=") && wanted.test(variable.substring(MARK.length() + 1))));
    }

    private static Stream<String> variablesOf(ProcessHandle process) {
        try {
            return Stream.of(Files.readString(Path.of("/proc/" + process.pid() + "/environ"), ISO_8859_1)
                    .split("\0"));
        } catch (IOException e) {
            // It has ended or is another user's, or the system has no /proc.
            return Stream.empty();
        }
    }

    /** An ended process that nothing has collected yet is "alive" but has no command. */
    public static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    /** The command line of each, with the threads of those that are JVMs. */
    public static String describe(List<ProcessHandle> processes) {
        return processes.stream()
                .map(process -> {
                    String line = process.info().commandLine().orElse("(it has ended)");
                    boolean jvm = process.info().command().orElse("").matches(".*[/\\\\]java(\\.exe)?");
                    return "Process " + process.pid() + ": "
                            + line.replaceFirst("(?s)^(.{200}).+(.{200})$", "$1 ... $2") + "\n"
                            + (jvm ? threadsOf(process) : "");
                })
                .collect(Collectors.joining("\n"));
    }

    private static String threadsOf(ProcessHandle jvm) {
        try {
            Path dump = Files.createTempFile("threads", ".txt");
            Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
            Process asking = new ProcessBuilder(jcmd.toString(), "" + jvm.pid(), "Thread.print")
                    .redirectErrorStream(true)
                    .redirectOutput(dump.toFile())
                    .start();
            boolean answered = awaitEnd(asking.toHandle());
            asking.destroyForcibly();
            String text = new String(Files.readAllBytes(dump), UTF_8);
            Files.delete(dump);
            return answered ? text : "It gave no thread dump in " + PATIENCE_SECONDS + " s.\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills them, and waits until they have ended. */
    public static void kill(List<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(TestProcesses::awaitEnd);
    }

    /** Returns whether it ended within some seconds. */
    public static boolean awaitEnd(ProcessHandle process) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        try {
            while (isRunning(process) && System.nanoTime() < deadline) {
                Thread.sleep(20);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !isRunning(process);
    }
}
