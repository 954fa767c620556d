package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.TestCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test vanishes: the faults that need a real test JVM, or a framework that kit's own tests do not use. */
class TestLedgerTest {
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.5";
    private static final String JUNIT4 = "junit:junit:4.13.2";
    private static final String TESTNG = "org.testng:testng:7.10.2";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void build(String settings, String... libraries) {
        kit.build("var lib = project.apply(JavaLibrary.class);\n"
                + Stream.of(libraries)
                        .map(library -> "lib.dependencies.testImplementation(\"" + library + "\");\n")
                        .collect(Collectors.joining())
                + "lib.test.configure(t -> { t.jvmArgs.add(\"-XX:TieredStopAtLevel=1\"); " + settings + " });");
    }

    private void source(String name, String text) {
        kit.write("src/test/java/" + name + ".java", text);
    }

    private static List<Long> counts(Result result) {
        return Stream.of("passed", "failed", "skipped")
                .map(name -> result.detail(":test", name))
                .toList();
    }

    @Test
    void junit4ClassesThatCannotRunSurviveFiltersAndLostTestsFail() {
        build("", JUNIT4);
        source("Fine", "public class Fine { @org.junit.Test public void wanted() {} }");
        source("Invalid", "public class Invalid { @org.junit.Test void wanted() {} }");
        source("Unrelated", "public class Unrelated { @org.junit.Test void other() {} }");
        source("Hidden", "class Hidden { @org.junit.Test public void wanted() {} }");
        source("Lazy", """
                import org.junit.runner.*;
                @RunWith(Lazy.Forgetful.class) public class Lazy {
                    public void wanted() {}
                    public static class Forgetful extends Runner {
                        public Forgetful(Class<?> type) {}
                        public void run(org.junit.runner.notification.RunNotifier notifier) {}
                        public Description getDescription() {
                            Description suite = Description.createSuiteDescription(Lazy.class);
                            suite.addChild(Description.createTestDescription(Lazy.class, "wanted"));
                            return suite;
                        }
                    }
                }
                """);
        Result result = kit.tryRun("test", "--tests=*.wanted")
                .exits(1)
                .says("Method wanted() should be public", "Lazy > wanted", "neither ran nor", "Hidden is skipped")
                .neverSays("Unrelated");
        assertThat(counts(result)).containsExactly(1L, 2L, 1L);
        kit.tryRun("test", "--include-tags=Slow").exits(1).says("Invalid > initializationError");
    }

    @Test
    void aRetryRunsWhatWasSkippedAndClearsNoFailureOfASuiteOrAnEngine() {
        build("t.retries.set(1);", JUPITER, TESTNG);
        source("Steps", """
                import org.testng.annotations.*;
                public class Steps {
                    static int attempts;
                    @Test public void first() { assert ++attempts > 1; }
                    @Test(dependsOnMethods = "first") public void second() { throw new IllegalStateException("second ran"); }
                }
                """);
        kit.tryRun("test").exits(1).says("second ran", "first is flaky");
        source("Steps", """
                import org.testng.annotations.*;
                public class Steps { @BeforeSuite public void up() { throw new IllegalStateException("no database"); } @Test public void t() {} }
                """);
        kit.tryRun("test").exits(1).says("no database");
        source("Steps", """
                import org.junit.jupiter.api.extension.*;
                class Steps {
                    @RegisterExtension static BeforeAllCallback leak = context -> context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL)
                            .put("check", (AutoCloseable) () -> { throw new IllegalStateException("leaked"); });
                    @org.junit.jupiter.api.Test void t() {}
                }
                """);
        kit.run("test", "--ignore-failures").says("1 failed");
        kit.tryRun("test", "--affected").exits(1);
    }

    @Test
    void aStuckShutdownHookIsHaltedAndItsTestNamed() {
        build("t.systemProperties.put(\"kit.test.exitSeconds\", \"1\");", JUPITER);
        source("HookTest", """
                class HookTest {
                    @org.junit.jupiter.api.Test void adds() { Runtime.getRuntime().addShutdownHook(new Thread(new java.util.concurrent.Semaphore(0)::acquireUninterruptibly)); }
                    @org.junit.jupiter.api.Test void innocent() {}
                }
                """);
        kit.run("test")
                .says("a shutdown hook had not returned after 1 s", "created by HookTest > adds()")
                .neverSays("innocent");
        assertThat(kit.read("build/test-results/test/TEST-HookTest.xml")).contains("tests=\"2\"");
    }

    @Test
    void warnsOfSourcesThatNothingCompilesEvenWithoutJavaTests() {
        build("", JUPITER);
        kit.write("src/test/kotlin/SumTest.kt", "class SumTest");
        kit.run("test").outcome(Outcome.NO_SOURCE, ":test").says("nothing compiles", "src/test/kotlin/SumTest.kt");
    }

    @Test
    void aHeapThatStaysFullNamesTheTest() {
        build("t.jvmArgs.add(\"-Xmx48m\");", JUPITER);
        source(
                "LeakTest",
                "class LeakTest { static Object[] all; @org.junit.jupiter.api.Test void leaks() { while (true) all = new Object[] {all, new byte[100]}; } }");
        kit.tryRun("test").exits(1).says("ran out of memory", "LeakTest > leaks()");
        assertThat(kit.read("build/test-results/test/TEST-LeakTest.xml")).contains("<error", "OutOfMemoryError");
    }

    @Test
    void aTimeoutNamesTheTestAndLeavesXml() {
        build("t.timeout(java.time.Duration.ofSeconds(12));", JUPITER);
        source(
                "SlowTest",
                "class SlowTest { @org.junit.jupiter.api.Test void sleeps() throws Exception { Thread.sleep(600_000); } }");
        kit.tryRun("test").exits(1).says("stopped during SlowTest > sleeps()");
        assertThat(kit.read("build/test-results/test/TEST-SlowTest.xml")).contains("errors=\"1\"");
    }

    @Test
    void aMockedExceptionFailsItsTest() {
        build("", JUNIT4, "org.mockito:mockito-core:4.11.0");
        source("StoreTest", """
                @org.junit.FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING) public class StoreTest {
                    @org.junit.Test public void refuses() { throw org.mockito.Mockito.mock(IllegalStateException.class); }
                    @org.junit.Test public void stores() {}
                }
                """);
        assertThat(counts(kit.tryRun("test").exits(1).says("StoreTest > refuses")))
                .containsExactly(1L, 1L, 0L);
    }

    @Test
    void testsWithoutAnEngineFail() {
        build("", JUPITER, "org.testng:testng:6.9.10");
        source("NewTest", "class NewTest { @org.junit.jupiter.api.Test void passes() {} }");
        source("Old", "public class Old { @org.testng.annotations.Test public void t() {} }");
        kit.tryRun("test").exits(1).says("Old > (the whole class)", "6.14.3 or later");
        kit.run("test", "--exclude-tests=Old");
    }

    @Test
    void aClassThatBreaksDiscoveryIsNamedAndTheOthersRun() {
        build("", TESTNG);
        source("Fine", "public class Fine { @org.testng.annotations.Test public void t() {} }");
        source(
                "Unbuildable",
                "public class Unbuildable { public Unbuildable() { throw new IllegalStateException(\"no config\"); } @org.testng.annotations.Test public void t() {} }");
        assertThat(counts(kit.tryRun("test", "--forks=2").exits(1).says("Unbuildable >", "no config")))
                .containsExactly(1L, 1L, 0L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.3.2", "5.7.2", "5.12.2", "6.1.3"})
    void everyJupiterWarnsOfAPrivateTest(String version) {
        build("", "org.junit.jupiter:junit-jupiter-api:" + version);
        source(
                "SomeTest",
                "class SomeTest { @org.junit.jupiter.api.Test void runs() {} @org.junit.jupiter.api.Test private void hidden() {} }");
        assertThat(counts(kit.run("test").says("hidden", "private"))).containsExactly(1L, 0L, 0L);
    }

    @Test
    void threeFrameworksGiveTheResultsThatSurefireGives() {
        build("", JUPITER, JUNIT4, TESTNG);
        source("NgTest", """
                import org.testng.annotations.*;
                public class NgTest {
                    @DataProvider Object[][] rows() { return new Object[][] {{1}, {2}}; }
                    @DataProvider Object[][] none() { return new Object[0][]; }
                    @Test(dataProvider = "rows") public void each(int n) { assert n == 1; }
                    @Test(dataProvider = "none") public void empty(int n) {}
                    @Test public void fails() { throw new IllegalStateException(); }
                    @Test(dependsOnMethods = "fails") public void depends() {}
                    @Test public void skips() { throw new org.testng.SkipException("later"); }
                    @Test(enabled = false) public void off() {}
                    @Test(invocationCount = 2) public void twice() {}
                }
                """);
        source("OldTest", """
                import org.junit.*;
                public class OldTest {
                    @Test public void passes() {}
                    @Test public void fails() { Assert.fail(); }
                    @Test @Ignore public void off() {}
                    @Test public void assumes() { Assume.assumeTrue(false); }
                }
                """);
        source("SuiteTest", """
                import junit.framework.*;
                public class SuiteTest extends TestCase {
                    public static Test suite() { TestSuite all = new TestSuite(SuiteTest.class); all.addTest(new TestSuite("empty")); return all; }
                    public void testOne() {}
                }
                """);
        source("NewTest", """
                import org.junit.jupiter.api.*;
                class NewTest {
                    @Test void passes() {}
                    @Test void breaks() { throw new IllegalStateException(); }
                    @Test @Disabled void off() {}
                }
                """);
        String dependencies = Stream.of(JUPITER, JUNIT4, TESTNG, "org.junit.vintage:junit-vintage-engine:5.14.5")
                .map(library -> Maven.dependency(library, "<scope>test</scope>"))
                .collect(Collectors.joining());
        kit.write(
                "pom.xml",
                Maven.pom(
                        "tests",
                        "<properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties><dependencies>"
                                + dependencies
                                + Maven.dependency("org.junit.support:testng-engine:1.1.0", "")
                                + "</dependencies><build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><version>3.6.1</version></plugin></plugins></build>"));
        kit.tryRun("test").exits(1);
        Maven.run(kit, ".", "test", "-Dmaven.test.failure.ignore").exits(0);
        Set<String> byKit = results("build/test-results/test");
        // Surefire leaves out what never ran.
        byKit.removeAll(Set.of("NgTest.empty skipped", "SuiteTest.empty skipped"));
        assertThat(byKit).hasSizeGreaterThan(12).isEqualTo(results("target/surefire-reports"));
    }

    private Set<String> results(String dir) {
        return TestCase.allIn(kit.file(dir)).stream()
                .map(test -> test.className() + "." + test.name().replaceFirst("\\W.*", "") + " " + test.verdict())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
