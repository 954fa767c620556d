package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import kit.jdk.launch.ChildJvm;
import kit.jvm.worker.TestRun;

/** Compiles sample tests, and runs them through the real worker and ledger inside this JVM. */
final class Samples {
    static final Filters ALL = patterns(List.of(), List.of());

    private final Path dir;
    private final Path classes;
    private final Path compileOnly;

    /** Classes whose names start with {@code Absent} are left off the runtime classpath. */
    Samples(Path dir, String source) throws IOException {
        this.dir = dir;
        classes = Files.createDirectory(dir.resolve("classes"));
        compileOnly = Files.createDirectory(dir.resolve("compileOnly"));
        Path file = Files.writeString(dir.resolve("Samples.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), file.toString()))
                .isZero();
        for (String name : ClassFiles.namesIn(List.of(classes))) {
            if (name.startsWith("Absent")) {
                Files.move(classes.resolve(name + ".class"), compileOnly.resolve(name + ".class"));
            }
        }
    }

    static Filters patterns(List<String> tests, List<String> excluded) {
        return new Filters(tests, excluded, List.of(), List.of());
    }

    /** Runs the classes whose names start with the prefix. */
    TestResults run(String prefix, Filters filters) throws IOException {
        return run(prefix, filters, 0);
    }

    TestResults run(String prefix, Filters filters, int retries) throws IOException {
        Path scratch = Files.createTempDirectory(dir, "run");
        List<Path> lookup = new ArrayList<>(List.of(classes, compileOnly));
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .forEach(entry -> lookup.add(Path.of(entry)));
        TestJob job = new TestJob(
                List.of(classes),
                ClassPatterns.ALL,
                () -> lookup,
                filters,
                new Shard(1, 1),
                new TestJob.Policy(1, 0, retries, false, false, false, true, false),
                Optional.empty());
        List<String> all = ClassFiles.namesIn(job.classDirs());
        List<String> chosen = all.stream()
                .filter(name -> name.startsWith(prefix) && !name.contains("$"))
                .toList();
        runWorker(new JobFile(
                        job,
                        all,
                        Map.of(),
                        scratch.resolve("stop"),
                        new JobFile.Setting(dir, List.of(), List.of(), List.of()))
                .write(scratch, new JobFile.Share(chosen, JobFile.Role.FIRST), 1));
        Spool spool = new Spool(scratch);
        TestResults results = new TestResults(spool);
        try (ClassFiles files = new ClassFiles(job.lookupPath())) {
            Ledger ledger = new Ledger(results, new UnplannedClasses(results, filters, files));
            new EventReader(ChildJvm.messageFile(scratch), spool.newLog(), ledger::take).catchUp();
            ledger.close(0, "");
        }
        spool.flush();
        return results;
    }

    private void runWorker(Path jobFile) throws IOException {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {classes.toUri().toURL()}, own);
                TestRun run = new TestRun(jobFile, null)) {
            Thread.currentThread().setContextClassLoader(loader);
            run.run(() -> {});
        } finally {
            Thread.currentThread().setContextClassLoader(own);
            System.setOut(out);
            System.setErr(err);
        }
    }

    /** Each result as "class > title STATUS". */
    static List<String> outcomes(TestResults results) {
        return results.suites().values().stream()
                .flatMap(suite -> suite.cases().stream())
                .map(test -> test.className() + " > " + test.title() + " " + test.status())
                .toList();
    }

    static String verdict(TestResults results) {
        return results.verdict(Path.of("index.html"), ALL).orElse("passed");
    }

    Path classes() {
        return classes;
    }
}
