package kit.tests.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CrashTest {
    private static final String BUILD = """
            var lib = project.apply(JavaLibrary.class);
            for (String name : List.of("a", "b")) tasks.register(name, Slow.class, t -> t.dir.set("build/shared"));
            tasks.register("publish2", Copy.class, t -> t.from("build/shared").from(lib.jar).into("public"));
            project.defaultTasks("publish2");
            project.whenPlanned(plan -> System.out.println("planned"));
            // types
            @Cacheable static class Slow extends Task {
                @InputDirectory final PathProperty in = PathProperty.empty().defaultTo("src");
                @OutputDirectory final PathProperty dir = PathProperty.empty();
                @TaskAction void work() throws Exception {
                    for (Path file : project().fileTree(in).files()) {
                        Path out = dir.get().resolve(name() + file.getFileName());
                        Files.writeString(out, "half", StandardOpenOption.CREATE_NEW);
                        Thread.sleep(15);
                        Files.writeString(out, Files.readString(file));
                    }
                }
            }
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    @Test
    void aFewKillsLeaveNothingWrong() {
        kill(4);
    }

    @Test
    @Soak
    void twoHundredKillsLeaveNothingWrong() {
        kill(200);
    }

    /** Each kill falls within the time that the warm build before it took, so most land while tasks are running. */
    private void kill(int times) {
        Random random = new Random(times);
        // Every round starts a process.
        kit.userProperties("");
        kit.build(BUILD).build("../fresh/demo", BUILD).write("src/main/java/Main.java", "class Main { int n = C0.N; }");
        edit(random);
        kit.run();
        int interrupted = 0;
        for (int round = 0; round < times; round++) {
            edit(random);
            long start = System.nanoTime();
            kit.start("run").awaitOutput("planned").await().exits(0);
            long window = Math.min(System.nanoTime() - start, TimeUnit.MILLISECONDS.toNanos(400));
            edit(random);
            ProcessHandle resident = kit.resident(".").orElseThrow();
            try (Running run = kit.start("run").awaitOutput("planned")) {
                LockSupport.parkNanos((long) (random.nextDouble() * window * 0.7));
                (random.nextInt(4) == 0 ? run.process().toHandle() : resident).destroyForcibly();
                interrupted += run.await().exitCode() == 0 ? 0 : 1;
            }
            if (random.nextBoolean()) {
                edit(random);
            }
            kit.run();
            Stream.of("src", "build", "public", ".kit/tasks").forEach(path -> kit.delete("../fresh/demo/" + path));
            kit.copy(kit.file("src"), "../fresh/demo/src")
                    .tryRunIn("../fresh/demo", "--no-cache")
                    .exits(0);
            for (String dir : List.of("build/classes", "build/shared", "public")) {
                assertThat(kit.contents(dir))
                        .as("%s in round %d", dir, round)
                        .isEqualTo(kit.contents("../fresh/demo/" + dir));
            }
        }
        System.out.println(interrupted + " of " + times + " kills ended a build early");
        assertThat(interrupted).isPositive();
    }

    private void edit(Random random) {
        for (int i = 0; i < 5; i++) {
            String file = "src/main/java/C" + i + ".java";
            if (i > 0 && random.nextInt(3) == 0) {
                kit.delete(file);
            } else if (i == 0 || random.nextBoolean()) {
                kit.write(file, "class C" + i + " { static final int N = " + random.nextInt(1000) + "; }");
            }
        }
    }

    @Test
    void stateThatIsCutShortOrOfAnotherVersionIsRebuilt() throws IOException {
        kit.write("in/a", "1")
                .build("tasks.register(\"c\", Copy.class, t -> t.from(\"in\"));")
                .run("c");
        Random random = new Random(7);
        for (int round = 2; round < 8; round++) {
            kit.write("in/a", "older").run("c");
            for (String file : kit.list(".kit/classes")) {
                cut(kit.file(".kit/classes/" + file), random);
            }
            cut(kit.file(".kit/tasks"), random);
            cut(kit.file(".kit/hashes"), random);
            kit.write("in/a", "" + round % 2).run("c", round == 2 ? "--no-daemon" : "-q");
            assertThat(kit.read("build/c/destination/a")).isEqualTo("" + round % 2);
        }
        kit.write(".kit/tasks", "kit tasks 99\nfrom the future").run("c").executed(":c");
        assertThat(kit.read(".kit/tasks.old")).contains("from the future");
        kit.run("c").upToDate(":c");
    }

    private static void cut(Path file, Random random) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.setLength(random.nextInt((int) open.length() + 1));
        }
    }
}
