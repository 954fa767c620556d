package kit.tests.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.tests.harness.Installed;
import kit.tests.harness.Published;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import kit.tests.harness.TestSample;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Builds on Bazel's own server. */
class RemoteExecutionTest {
    private static final String LIBRARY = """
            var lib = project.apply(JavaLibrary.class);
            lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
            """;

    private static BazelWorker worker;

    @TempDir
    static Path workers;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeAll
    static void start() throws Exception {
        Installed.require(BazelWorker.isInstalled(), "bazel-bootstrap-source is not installed");
        worker = new BazelWorker(workers.resolve("one"), "--jobs=4");
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(worker).ifPresent(BazelWorker::close);
    }

    @BeforeEach
    void configure() {
        kit.write("kit.properties", "kit.remote.url=" + worker.url() + "\n");
    }

    private void test(String name, String body) {
        kit.write(
                "src/test/java/" + name + ".java",
                "import java.nio.file.*; class " + name + " { @org.junit.jupiter.api.Test void t() throws Exception {\n"
                        + body + "\nSystem.out.println(\"at \" + Path.of(\"\").toAbsolutePath()); } }");
    }

    private boolean ranThere(String name) {
        return kit.read("build/test-results/test/TEST-" + name + ".xml").contains("at " + workers);
    }

    @Test
    void testsGiveTheSameFailuresReportsAndCoverage() {
        kit.build(LIBRARY + "project.apply(Coverage.class);")
                .write(
                        "src/main/java/A.java",
                        "class A {\nstatic int one() { return 1; }\nstatic int two() { return 2; }\nstatic int none() { return 0; } }");
        test(
                "OneTest",
                "assert A.one() == 1; Files.writeString(Path.of(System.getProperty(\"kit.test.outputDir\"), \"left\"), \"x\");");
        test("TwoTest", "assert A.two() == 3 : \"not three\";");
        kit.tryRun("test")
                .exits(1)
                .says("TwoTest.java:2", "not three", "1 of 2 tests failed")
                .neverSays("warning");
        Result again = kit.tryRun("test", "--report", "report.html").exits(1);
        assertThat(again.summary().toString())
                .as("a failure is not cached")
                .containsPattern("\"name\":\"[^\"]*\",\"where\":\"grpc[^\"]*\",\"cached\":false");
        assertThat(kit.read("report.html")).contains("transferMs");
        kit.edit("src/test/java/TwoTest.java", "3", "2").run("coverage").says("2 passed", "2 of 4 lines");
        assertThat(ranThere("OneTest") && ranThere("TwoTest")).isTrue();
        assertThat(kit.read("build/test-output/test/left")).isEqualTo("x");
        kit.run("coverage").upToDate(":test");
    }

    @Test
    void aTestThatMissesSomethingThereRunsHereAndGetsItNextTime() {
        kit.build(LIBRARY)
                .write("data/input.txt", "good")
                .write("secret.txt", "never sent")
                .write("scratch/.keep", "")
                .env("MODE", "strict");
        test(
                "ReadTest",
                "assert !Files.exists(Path.of(\"data/input.txt\")) || Files.readString(Path.of(\"data/input.txt\")).equals(\"good\");");
        test("VariableTest", "assert \"strict\".equals(System.getenv(\"MODE\"));");
        test("PlainTest", "");
        kit.run("test")
                .says(
                        "ReadTest runs here",
                        "t.inputs().file(\"data/input.txt\")",
                        "t.environment.put(\"MODE\"",
                        "3 passed");
        assertThat(Stream.of("ReadTest", "VariableTest", "PlainTest").map(this::ranThere))
                .containsExactly(false, false, true);
        kit.write("data/input.txt", "bad")
                .tryRun("test")
                .exits(1)
                .says("ReadTest.java")
                .neverSays("ReadTest runs here");
        kit.write("data/input.txt", "good");
        test("WriteTest", "Files.writeString(Path.of(\"scratch/file\"), \"x\");");
        test("ExitTest", "if (!Files.exists(Path.of(\"data\"))) System.exit(0);");
        kit.run("test").says("5 passed");
        assertThat(kit.contents(worker.store().toString()).values()).noneMatch(blob -> blob.contains("never sent"));
    }

    @Test
    void aProgramGetsItsInputsAndNamedVariablesAndWritesOnlyItsOutputs() {
        kit.write("in/a b.txt", "one")
                .write("undeclared", "")
                .env("SECRET", "hidden")
                .build("""
                tasks.register("t", Exec.class, t -> {
                    t.commandLine("sh", "-c", "cat \\"$0\\"/* - > ../build/out/all; echo \\"$SECRET$NAMED\\" > ../build/variables; touch stray; ls ..; pwd >&2", project.file("in").toString());
                    t.remote.set(true);
                    t.workingDir.set("in");
                    t.input.set(" two");
                    t.environment.put("NAMED", "shown");
                    t.inputs().dir("in");
                    t.outputs().dir("build/out").file("build/variables");
                });
                tasks.register("fails", Exec.class, t -> t.commandLine("cat", "undeclared").remote.set(true));
                """);
        Result first = kit.run("t").says(kit.file("in").toString());
        assertThat(first.out()).isEqualTo("build\nin\n");
        assertThat(kit.contents("build"))
                .containsOnly(Map.entry("out/all", "one two"), Map.entry("variables", "shown\n"));
        assertThat(kit.list("in")).containsExactly("a b.txt");
        assertThat(kit.delete("build").run("t").summary().toString()).contains("\"cached\":true");
        assertThat(kit.run("t", "--rerun").summary().toString()).contains("\"cached\":false");
        kit.tryRun("fails").exits(1).says("on the server, which has only the task's inputs");
        kit.run("fails", "--offline");
    }

    @Test
    void remoteProgramsDoNotCountTowardJobs() {
        kit.build("""
                for (String name : List.of("a", "b", "c")) tasks.register(name, Exec.class, t -> t.commandLine("sh", "-c",
                        "touch $0/$1; until [ -f $0/a -a -f $0/b -a -f $0/c ]; do sleep 0.05; done", "%s", name).remote.set(true));
                """.formatted(workers));
        kit.run("a", "b", "c", "--jobs", "1").executed(":a", ":b", ":c");
    }

    @Test
    void compilingGivesTheSameJarAndMessagesAndChecksTheJdk() {
        kit.write(
                "src/main/java/p/Main.java",
                "package p; public class Main { @lombok.Getter int n; public static void main(String[] a) { System.out.println(new Main().getN() + \" \u00e9\"); } }");
        kit.write("src/main/java/p/Gr\u00f6\u00dfe.java", "package p; class Gr\u00f6\u00dfe {}")
                .build("""
                var app = project.apply(JavaApplication.class);
                app.dependencies.compileOnly("org.projectlombok:lombok:1.18.42").annotationProcessor("org.projectlombok:lombok:1.18.42");
                app.compileJava.configure(t -> t.remote.set(true));
                tasks.register("go", JavaExec.class, t -> {
                    t.classpath.from(app.main.runtimeClasspath);
                    for (int i = 0; i < 2000; i++) t.classpath.from("missing/a-long-name-that-makes-the-classpath-too-long-" + i + ".jar");
                    t.mainClass.set("p.Main");
                    t.remote.set(true);
                });
                """);
        kit.run("jar", "--no-cache", "-Pkit.remote.url=");
        Map<String, String> local = kit.contents("build/libs");
        assertThat(kit.delete("build")
                        .run("jar", "go")
                        .says("0 \u00e9")
                        .neverSays("warning")
                        .summary()
                        .toString())
                .contains("\"name\":\"javac\",\"where\":\"grpc", "\"name\":\"java\",\"where\":\"grpc");
        assertThat(kit.contents("build/libs")).isEqualTo(local);
        kit.edit("src/main/java/p/Main.java", "int n", "Int n")
                .tryRun("jar")
                .exits(1)
                .says("src/main/java/p/Main.java:1: error")
                .neverSays(workers.toString());
        kit.tryRun("jar", "-Pkit.remote.javaHome=/none")
                .exits(1)
                .says("/none on " + worker.url() + " is no JDK", "kit.remote.javaHome");
        Path other = Installed.jdk(Runtime.version().feature() == 25 ? 17 : 25);
        kit.tryRun("jar", "-Pkit.remote.javaHome=" + other)
                .exits(1)
                .says("the task needs JDK " + Runtime.version().feature());
    }

    @Test
    void theConnectionServesAsTheSharedCache() {
        kit.write("src/main/java/A.java", "class A {}")
                .build(LIBRARY)
                .run("compileJava", "-Pkit.cache.url=" + worker.url(), "-Pkit.cache.push=true")
                .executed(":compileJava");
        kit.delete("build")
                .delete("../home/cache")
                .run("compileJava", "-Pkit.cache.url=" + worker.url())
                .outcome(Outcome.FROM_CACHE, ":compileJava");
    }

    /** Debian's build of the server cannot speak TLS, so nginx stands in front of it. */
    @Test
    void overTlsItTrustsOnlyWhatItIsToldTo() throws Exception {
        String nginxProgram = Installed.program("nginx").toString();
        kit.launch(
                        ".",
                        "sh",
                        "-c",
                        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
                                + " && keytool -importcert -noprompt -file cert.pem -keystore trust.p12 -storepass changeit")
                .await()
                .exits(0);
        kit.build("tasks.register(\"t\", Exec.class, t -> t.commandLine(\"true\").remote.set(true));");
        int port = BazelWorker.freePort();
        kit.write("nginx.conf", """
                daemon off; master_process off; pid nginx.pid; error_log stderr notice;
                events {}
                http {
                  ignore_invalid_headers off; access_log off;
                  client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
                  server {
                    listen 127.0.0.1:%d ssl http2; ssl_certificate cert.pem; ssl_certificate_key key.pem;
                    location / { grpc_pass %s; }
                  }
                }
                """.formatted(port, worker.url()));
        try (Running nginx = kit.launch(".", nginxProgram, "-e", "stderr", "-p", kit.dir() + "/", "-c", "nginx.conf")) {
            nginx.awaitOutput("event method");
            String url = "-Pkit.remote.url=grpcs://127.0.0.1:" + port;
            kit.run("t", url).says("is not used for the rest of this build", "cert");
            assertThat(kit.run(
                                    "t",
                                    url,
                                    "-Djavax.net.ssl.trustStore=" + kit.file("trust.p12"),
                                    "-Djavax.net.ssl.trustStorePassword=changeit")
                            .neverSays("warning")
                            .summary()
                            .toString())
                    .contains("\"where\":\"grpcs");
        }
    }

    @Test
    void aSampleOfCommonsCliHasTheSameTestResultsAsHere() throws IOException {
        unpackCommonsCli();
        TestSample.keep(kit, 4, 1);
        compareWithHere(20, 2);
    }

    @Test
    @Soak
    void allOfCommonsCliHasTheSameTestResultsAsHere() throws IOException {
        unpackCommonsCli();
        compareWithHere(600, 4);
    }

    private void unpackCommonsCli() throws IOException {
        for (String set : List.of("main", "test")) {
            Published.unpack(
                    kit,
                    "commons-cli:commons-cli:1.9.0:" + (set.equals("main") ? "sources" : "test-sources"),
                    name -> Optional.of("src/" + set + (name.endsWith(".java") ? "/java/" : "/resources/") + name)
                            .filter(unused -> !name.startsWith("META-INF")));
        }
        kit.build(
                LIBRARY
                        + "lib.dependencies.testImplementation(\"commons-io:commons-io:2.16.1\").testImplementation(\"org.mockito:mockito-core:4.11.0\");");
    }

    private void compareWithHere(int atLeast, int jobs) {
        List<List<String>> verdicts = new ArrayList<>();
        for (String remote : List.of("true", "false")) {
            Result result = kit.run("test", "--remote=" + remote, "--rerun", "-Pkit.remote.jobs=" + jobs);
            assertThat(result.detail(":test", "passed")).isGreaterThan(atLeast);
            assertThat(result.summary().has("tasks")
                            && result.summary().toString().contains("\"where\":\"grpc"))
                    .isEqualTo(remote.equals("true"));
            verdicts.add(kit.contents("build/test-results/test").values().stream()
                    .flatMap(String::lines)
                    .filter(line -> line.matches("\\s*<(testcase|skipped|failure|error).*"))
                    .map(line -> line.replaceAll(" time=\"[^\"]*\"|@[0-9a-f]+|Lambda[^,\"]*", ""))
                    .sorted()
                    .toList());
        }
        assertThat(verdicts.get(0)).isNotEmpty().isEqualTo(verdicts.get(1));
    }
}
