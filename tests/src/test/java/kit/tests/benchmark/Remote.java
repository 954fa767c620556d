package kit.tests.benchmark;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import kit.tests.remote.BazelWorker;

/** Remote execution on Bazel's own server. It runs on this machine, so programs that only wait stand for more machines. */
record Remote(Tools tools) {
    private static final int ACTIONS = 50;

    void run() throws Exception {
        if (!BazelWorker.isInstalled()) {
            System.err.println("bazel-bootstrap-source is not installed, so remote execution is left out.");
            return;
        }
        Path dir = tools.place("remote", "server", Files::createDirectories);
        try (BazelWorker worker = new BazelWorker(dir.resolve("work"), "--jobs=16")) {
            String url = "-Pkit.remote.url=" + worker.url();
            waitingTests(url);
            costOfAnAction(url);
            modules(url);
            for (int megabytes : List.of(30, 300)) {
                memory(url, megabytes);
            }
        }
    }

    private static long sentBytes(Tool kit) throws IOException {
        return Pattern.compile("\"sentBytes\": (\\d+)")
                .matcher(Files.readString(kit.dir().resolveSibling("summary.json")))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
    }

    private void waitingTests(String url) throws Exception {
        Path dir = tools.place("remote", "tests", project -> {
            TestSuites.oneTest(project);
            Projects.replace(
                    project.resolve("Build.java"),
                    "project.apply",
                    "project.tasks().withType(Test.class).configureEach(t -> t.jvmArgs.add(\"-XX:TieredStopAtLevel=1\").add(\"-XX:+UseSerialGC\")); project.apply");
            Files.delete(project.resolve("src/test/java/p/ATest.java"));
            for (int i = 0; i < 64; i++) {
                Shell.write(
                        project.resolve("src/test/java/T" + i + "Test.java"),
                        "class T" + i
                                + "Test { @org.junit.jupiter.api.Test void waits() throws Exception { Thread.sleep(2000); p.A.text(); } }");
            }
        });
        Tool here = tools.kit(dir, "test", "--forks=2", "--summary", "../summary.json");
        Tool there = here.with(url).named("kit");
        try (Race race = new Race("64 test classes that wait 2 s", List.of(here.named("two forks"), there))) {
            there.build();
            long first = sentBytes(there);
            race.step(
                    "edit, then `test` with 16 remote actions",
                    1,
                    tool -> Projects.editBody(dir.resolve(TestSuites.ONE_CLASS)),
                    "two forks",
                    0.25);
            System.out.printf(
                    Locale.ROOT,
                    "%nThe first run sent %d kB, and the one after an edit %d kB.%n",
                    first / 1000,
                    sentBytes(there) / 1000);
        }
    }

    private void costOfAnAction(String url) throws IOException {
        Tool here = tools.kit(
                tools.place("remote", "actions", dir -> Projects.kitBuild(dir, """
                        var all = project.tasks().register("all");
                        for (int i = 0; i < %d; i++) {
                            String file = "build/" + i;
                            var one = project.tasks().register("t" + i, kit.tasks.Exec.class, t -> {
                                t.commandLine("cp", "Build.java", file).remote.set(true);
                                t.inputs().file("Build.java");
                                t.outputs().file(file);
                            });
                            all.configure(t -> t.dependsOn(one));
                        }
                        """.formatted(ACTIONS), "")),
                "all",
                "--rerun",
                "--jobs=1",
                "-Pkit.remote.jobs=1");
        try {
            List<Double> extra = new ArrayList<>();
            for (int i = 0; i < 5; i++) {
                extra.add(here.with(url).build() - here.build());
            }
            System.out.printf(
                    Locale.ROOT,
                    "One action at a time takes %.0f ms more there than here, with the server's own time.%n",
                    1000 * Race.median(extra) / ACTIONS);
        } finally {
            here.stop();
        }
    }

    private void modules(String url) throws IOException {
        Tool here = tools.kit(
                tools.place("remote", "modules", dir -> {
                    Projects.modules(dir, 100, 30);
                    Projects.replace(
                            dir.resolve("Build.java"),
                            "/\\*MODULE\\*/",
                            "lib.compileJava.configure(t -> { t.remote.set(true); t.compilerArgs.add(\"-J-XX:TieredStopAtLevel=1\"); });");
                }),
                "jar",
                "--no-cache",
                "--no-daemon",
                "--summary",
                "../summary.json");
        List<List<ByteBuffer>> jars = new ArrayList<>();
        for (Tool kit : List.of(here, here.with(url))) {
            kit.makeCold();
            kit.build();
            List<ByteBuffer> own = new ArrayList<>();
            for (int m = 0; m < 100; m++) {
                own.add(ByteBuffer.wrap(Files.readAllBytes(kit.dir().resolve("m" + m + "/build/libs/m" + m + ".jar"))));
                Shell.delete(kit.dir().resolve("m" + m + "/build"));
            }
            jars.add(own);
        }
        long remote = Pattern.compile("\"where\": \"grpc")
                .matcher(Files.readString(here.dir().resolveSibling("summary.json")))
                .results()
                .count();
        System.out.println(remote + " of 100 modules were compiled there, and the jars "
                + (jars.get(0).equals(jars.get(1)) ? "are the same." : "DIFFER."));
    }

    private void memory(String url, int megabytes) throws IOException {
        Path dir = tools.place("remote", "blob" + megabytes, project -> Projects.kitBuild(project, """
                project.tasks().register("copy", kit.tasks.Exec.class, t -> {
                    t.commandLine("cp", "blob", "build/copy").remote.set(true);
                    t.inputs().file("blob");
                    t.outputs().file("build/copy");
                });
                """, ""));
        try (RandomAccessFile blob = new RandomAccessFile(dir.resolve("blob").toFile(), "rw")) {
            blob.setLength(megabytes * 1_000_000L);
        }
        Tool kit = tools.kit(dir, "copy", url, "--summary", "../summary.json");
        Shell.write(dir.resolve("kit.properties"), "kit.jvmArgs=-Xmx64m\n");
        try {
            kit.build();
            System.out.printf(
                    Locale.ROOT,
                    "With a heap of 64 MB, kit sends %d MB and gets them back at a peak of %.0f MB.%n",
                    sentBytes(kit) / 1_000_000,
                    KitAlone.megabytes(kit, "VmHWM"));
        } finally {
            kit.stop();
        }
    }
}
