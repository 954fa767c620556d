package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AffectedTestsTest {
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.5";
    private static final Pattern RAN = Pattern.compile("(?m)^.*?t\\.(\\w+) ran, because");

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    /** The code under test lies in another project. */
    private void build(String more, String... libraries) {
        kit.build("""
                var core = project.subproject("core").apply(JavaLibrary.class);
                var lib = project.apply(JavaLibrary.class);
                lib.dependencies.implementation(core.project());
                lib.test.configure(t -> t.jvmArgs.add("-XX:TieredStopAtLevel=1"));
                """
                + Stream.of(libraries)
                        .map(library -> "lib.dependencies.testImplementation(\"" + library + "\");\n")
                        .collect(Collectors.joining())
                + more);
    }

    private void code(String name, String source) {
        kit.write("core/src/main/java/p/" + name + ".java", "package p; public " + source + "\n");
    }

    private void number(String name, int value) {
        code(
                name,
                "class " + name + " { public static int n() { return " + value
                        + "; } public int m() { return n(); } }");
    }

    private void test(String name, String body) {
        test(name, "org.junit.jupiter.api.Test", "", body);
    }

    private void test(String name, String annotation, String members, String body) {
        kit.write(
                "src/test/java/t/" + name + ".java",
                "package t; import p.*; import java.nio.file.*; public class " + name + " { " + members + " @"
                        + annotation + " public void t() throws Exception { " + body + " } }");
    }

    private List<String> affected() {
        Result result = kit.run(":test", "--affected", "-v").neverSays("could not see");
        return RAN.matcher(result.err())
                .results()
                .map(match -> match.group(1))
                .sorted()
                .toList();
    }

    @Test
    void eachKindOfUseIsRecordedAlsoWhenAnEarlierTestHadLoadedTheClass() {
        build("", JUPITER);
        Stream.of("Seed", "Found", "Provider").forEach(name -> number(name, 1));
        code("Cached", "class Cached { public static final int N = Seed.n(); }");
        code("Base", "class Base { public static int n() { return 1; } }");
        code("Heir", "class Heir extends Base {}");
        code("Service", "class Service implements Runnable { public void run() { Provider.n(); } }");
        kit.write("core/src/main/resources/META-INF/services/java.lang.Runnable", "")
                .write("core/src/main/resources/text", "1")
                .write("data/a", "1");
        String[][] tests = {
            {"Initializer", "int n = Cached.N;"},
            {"Reflection", "Class.forName(\"p.Found\").getDeclaredFields();"},
            {"Inherited", "Heir.n();"},
            {"Services", "java.util.ServiceLoader.load(Runnable.class).forEach(Runnable::run);"},
            {"Resource", "getClass().getResourceAsStream(\"/text\").read();"},
            {
                "Absent",
                "getClass().getResource(\"/later\"); try { Class.forName(\"p.Later\"); } catch (ClassNotFoundException e) {}"
            },
            {"Listing", "new java.io.File(\"data\").list(); System.getenv(\"DEMO_MODE\");"}
        };
        for (String[] test : tests) {
            test(test[0] + "1", test[1]);
            test(test[0] + "2", test[1]);
        }
        kit.run(":test");
        Map<Runnable, String> edits = new LinkedHashMap<>();
        edits.put(() -> number("Seed", 2), "Initializer");
        edits.put(() -> number("Found", 2), "Reflection");
        edits.put(() -> code("Heir", "class Heir extends Base { public static int n() { return 2; } }"), "Inherited");
        edits.put(
                () -> kit.write("core/src/main/resources/META-INF/services/java.lang.Runnable", "p.Service"),
                "Services");
        edits.put(() -> number("Provider", 2), "Services");
        edits.put(() -> kit.write("core/src/main/resources/text", "2"), "Resource");
        edits.put(() -> kit.write("src/test/resources/later", ""), "Absent");
        edits.put(() -> number("Later", 1), "Absent");
        edits.put(() -> kit.write("data/b", ""), "Listing");
        edits.put(() -> kit.env("DEMO_MODE", "on"), "Listing");
        edits.forEach((edit, name) -> {
            edit.run();
            assertThat(affected()).containsExactly(name + "1", name + "2");
        });
        kit.run(":test", "--affected").upToDate(":test");
        number("Unused", 1);
        Result none = kit.run(":test", "--affected").says("14 passed (0 of 14 classes ran)");
        assertThat(none.detail(":test", "executedClasses")).isZero();
        assertThat(kit.run(":test").executed(":test").detail(":test", "executedClasses"))
                .isEqualTo(14);
    }

    @Test
    void reportsCoverTheWholeSuiteAndFailuresRunAgainFirst() {
        build("", JUPITER);
        number("A", 1);
        number("Z", 1);
        test("ATest", "System.out.println(\"from A\"); A.n();");
        test("BTest", "A.n();");
        test("ZTest", "assert Z.n() > 0;");
        kit.run(":test", "--affected").says("Running all of :test, since there is no record of an earlier run.");
        number("Z", 0);
        assertThat(kit.tryRun(":test", "--affected").exits(1).detail(":test", "passed"))
                .isEqualTo(2);
        assertThat(kit.read("build/test-results/test/TEST-t.ATest.xml")).contains("from A", "tests=\"1\"");
        assertThat(kit.tryRun(":test", "--fail-fast").exits(1).detail(":test", "skipped"))
                .isEqualTo(2);
        number("Z", 1);
        kit.delete("src/test/java/t/BTest.java").run(":test", "--affected").says("2 passed");
        kit.edit("Build.java", "Level=1", "Level=2")
                .run(":test", "--affected")
                .says("a setting or a declared input changed");
        number("Z", 2);
        kit.run(":test", "--affected", "-Pkit.observe=false").says("Running all of :test, since kit.observe is false.");
    }

    @ParameterizedTest
    @CsvSource({
        "junit:junit:4.13.2, org.junit.Test, 17",
        "org.testng:testng:7.12.0, org.testng.annotations.Test, 17",
        "org.junit.jupiter:junit-jupiter:6.0.1, org.junit.jupiter.api.Test, 25",
        "junit:junit:4.13.2, org.junit.Test, 8"
    })
    void itWorksWithEachFrameworkAndJvm(String framework, String annotation, int version) {
        Path home = Installed.jdk(version);
        build(
                "List.of(core, lib).forEach(l -> l.release.set(" + Math.min(version, 17) + "));\n"
                        + "lib.test.configure(t -> t.javaHome.set(\"" + home + "\"));",
                framework);
        number("A", 1);
        number("B", 1);
        kit.write("data", "1");
        test("ATest", annotation, "A field = new A();", "field.m();");
        test("BTest", annotation, "B field = new B();", "Files.readAllBytes(Paths.get(\"data\"));");
        kit.run(":test");
        number("A", 2);
        assertThat(affected()).containsExactly("ATest");
        kit.write("data", "2");
        assertThat(affected()).containsExactly("BTest");
    }

    @Test
    void itWorksBesideMockitoAndJaCoCoAndKeepsTheCoverageOfTheRest() {
        build("project.apply(Coverage.class).minimum.set(100);", JUPITER, "org.mockito:mockito-core:5.24.0");
        number("A", 1);
        kit.write("src/main/java/p/Own.java", "package p; public class Own { public int n() { return 1; } }");
        test(
                "MockTest",
                "assert org.mockito.Mockito.mock(A.class).m() == 0; try (var files = org.mockito.Mockito.mockStatic(Files.class)) {}");
        test("OwnTest", "new Own().n(); Files.size(Path.of(\"data\"));");
        kit.write("data", "1").run("coverage");
        number("A", 2);
        kit.run(":test", "--affected", "coverage").says("1 of 2 classes ran").upToDate(":compileJava");
        kit.write("data", "22");
        assertThat(affected()).containsExactly("OwnTest");
    }

    @Test
    void watchingRunsTheAffectedTestsAndWaitsOnWhatAFailedTestRead() {
        build("", JUPITER);
        number("A", 1);
        test("ATest", "A.n();");
        test("DataTest", "assert Files.readString(Path.of(\"data\")).equals(\"good\");");
        kit.write("data", "bad");
        try (Running watch = kit.start("run", ":test", "--watch")) {
            watch.awaitOutput("Watching for changes");
            kit.write("data", "good");
            watch.awaitOutput("2 passed (1 of 2 classes ran)")
                    .awaitOutput("Running all tests")
                    .awaitOutput(":test: 2 passed\n");
        }
    }

    @Test
    void whatBuiltSharedStateCountsForEveryClassThatFindsItReady() {
        build("", JUPITER);
        kit.write(
                "src/test/resources/junit-platform.properties",
                "junit.jupiter.testclass.order.default=org.junit.jupiter.api.ClassOrderer$ClassName");
        Map<String, String> holders = Map.of(
                "Field", "static Object o; public static void use() { if (o == null) o = FieldSeed.n(); }",
                "Cache",
                        "static final java.util.Map<Object, Object> M = new java.util.HashMap<>();"
                                + " public static void use() { M.computeIfAbsent(1, k -> CacheSeed.n()); }",
                "Single",
                        "static final Single I = new Single(); int n; public static void use() { if (I.n == 0) I.n = SingleSeed.n(); }",
                "Local",
                        "static final ThreadLocal<Object> L = ThreadLocal.withInitial(() -> LocalSeed.n()); public static void use() { L.get(); }");
        holders.forEach((name, members) -> {
            number(name + "Seed", 1);
            code(name, "class " + name + " { " + members + " }");
            Stream.of("1", "2").forEach(n -> test(name + n, name + ".use();"));
        });
        // Reading a constant table changes nothing, so its two users stay apart.
        code(
                "Table",
                "class Table { public static final java.util.Map<Object, Object> M = new java.util.HashMap<>(java.util.Map.of(1, 2)); }");
        number("Apart", 1);
        test("Table1", "Table.M.entrySet().forEach(e -> Apart.n());");
        test("Table2", "Table.M.get(1);");
        kit.write("core/src/main/resources/words.properties", "a=1");
        Stream.of("Words1", "Words2").forEach(name -> test(name, "java.util.ResourceBundle.getBundle(\"words\");"));
        kit.run(":test");
        for (String name : holders.keySet()) {
            number(name + "Seed", 2);
            assertThat(affected()).containsExactly(name + "1", name + "2");
        }
        number("Apart", 2);
        assertThat(affected()).containsExactly("Table1");
        kit.write("core/src/main/resources/words.properties", "a=2");
        assertThat(affected()).containsExactly("Words1", "Words2");
    }

    @Test
    void aClassThatStartsAProgramOrWhoseFailureWasIgnoredAlwaysRuns() {
        build("", JUPITER);
        number("A", 1);
        test("Plain", "A.n();");
        test("Starts", "assert new ProcessBuilder(\"sh\", \"-c\", \"test ! -e fla?\").start().waitFor() == 0;");
        kit.run(":test");
        assertThat(affected()).containsExactly("Starts");
        kit.write("flag", "").run(":test", "--affected", "--ignore-failures").says("1 failed");
        kit.tryRun(":test", "--affected").exits(1);
        kit.tryRun(":test").exits(1).says("Starts");
    }

    @Test
    void theJvmsTimeZoneIsAnInputAndVerifyComparesVerdicts() {
        build("", JUPITER);
        number("A", 1);
        test("Maybe", "org.junit.jupiter.api.Assumptions.assumeFalse(Files.exists(Path.of(\"../outside\")));");
        kit.run(":test");
        kit.run(":test", "--verify").executed(":test", ":core:compileJava");
        kit.write("../outside", "").tryRun(":test", "--verify").exits(1).says("its value 'verdicts' is another");
        kit.run(":test");
        kit.env("TZ", "Asia/Tokyo").run(":test", "--affected", "--no-daemon").says("Running all of :test");
    }
}
