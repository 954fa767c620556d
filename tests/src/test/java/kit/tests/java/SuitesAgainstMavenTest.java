package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import kit.tests.harness.TestCase;
import kit.tests.harness.TestSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real projects' tests pass under kit if they pass under Maven. */
class SuitesAgainstMavenTest {
    private static final String LANG = "org.apache.commons:commons-lang3:3.17.0";
    private static final String LANG_SETTINGS = """
                List.of("org.junit.jupiter:junit-jupiter", "org.junit-pioneer:junit-pioneer:1.9.1", "org.hamcrest:hamcrest:3.0", "org.easymock:easymock:5.4.0",
                        "org.apache.commons:commons-text:1.12.0", "org.openjdk.jmh:jmh-core:1.37", "com.google.code.findbugs:jsr305:3.0.2").forEach(lib.dependencies::testImplementation);
                lib.test.configure(t -> {
                    t.jvmArgs.add("-Xmx512m");
                    List.of("lang", "lang.reflect", "util").forEach(name -> t.jvmArgs.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
                });
                """;
    private static final String TEXT = "org.apache.commons:commons-text:1.12.0";
    private static final String TEXT_SETTINGS = """
                lib.dependencies.api("org.apache.commons:commons-lang3:3.14.0");
                List.of("org.junit.jupiter:junit-jupiter", "org.assertj:assertj-core:3.25.3", "commons-io:commons-io:2.16.1", "org.mockito:mockito-inline:4.11.0", "org.graalvm.js:js:22.3.5",
                        "org.graalvm.js:js-scriptengine:22.3.5", "org.apache.commons:commons-rng-simple:1.5", "org.openjdk.jmh:jmh-core:1.37").forEach(lib.dependencies::testImplementation);
                tasks.withType(JavaCompile.class).configureEach(t -> t.encoding.set("ISO-8859-1"));
                """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void aSampleOfCommonsText() {
        unpack(TEXT, TEXT_SETTINGS);
        TestSample.keep(kit, 12, 2);
        compare(100);
    }

    @Test
    @Soak
    void allOfCommonsLang() {
        unpack(LANG, LANG_SETTINGS);
        compare(9_000);
    }

    @Test
    @Soak
    void allOfCommonsText() {
        unpack(TEXT, TEXT_SETTINGS);
        compare(1_000);
    }

    private void unpack(String library, String settings) {
        kit.build("""
                tasks.register("unpack", t -> t.doLast(x -> project.copy(c -> {
                    c.into(".").from(project.dependencyScope("pom").libraries().get().get(0).file()).rename(".*\\\\.pom", "pom.xml");
                    for (String set : List.of("main", "test")) {
                        var tree = project.zipTree(project.dependencyScope(set + "Sources").files().files().get(0)).exclude("META-INF", "**/jmh_generated")
                                // These reach for other hosts.
                                .exclude("**/DnsStringLookupTest.*", "**/UrlStringLookupTest.*", "**/StringSubstitutorWithInterpolatorStringLookupTest.*")
                                // This one tries every time zone in every locale, which takes longer than all the rest.
                                .exclude("**/FastDateParser_TimeZoneStrategyTest.*");
                        c.into("src/" + set + "/java", java -> java.from(tree).include("**/*.java"));
                        c.into("src/" + set + "/resources", rest -> rest.from(tree).exclude("**/*.java"));
                    }
                })));
                Map.of("pom", "@pom", "mainSources", ":sources", "testSources", ":test-sources").forEach((name, ending) -> project.dependencyScope(name).add("%1$s" + ending, d -> d.exclude("*:*")));
                var lib = project.apply(JavaLibrary.class);
                lib.release.set(8);
                lib.dependencies.nearestWins().platform("%1$s");
                """.formatted(library) + settings);
        kit.run("unpack");
    }

    private void compare(int atLeast) {
        // Some tests read files that the published jars lack, and fail under both tools.
        Result result = kit.tryRun("test");
        Result maven = Maven.run(
                kit,
                ".",
                "test-compile",
                "surefire:test",
                "-Dmaven.test.failure.ignore",
                "-Drat.skip",
                "-Djacoco.skip",
                "-Danimal.sniffer.skip",
                "-Denforcer.skip",
                "-Dbuildnumber.skip");
        maven.exits(0);
        Map<String, Integer> byKit = passed("build/test-results/test");
        Map<String, Integer> byMaven = passed("target/surefire-reports");
        int total = byMaven.values().stream().mapToInt(Integer::intValue).sum();
        System.out.println("Maven passes " + total + "; kit passes " + result.detail(":test", "passed") + " and fails "
                + result.detail(":test", "failed"));
        assertThat(total).isGreaterThan(atLeast);
        assertThat(byMaven.keySet().stream().filter(test -> byKit.getOrDefault(test, 0) < byMaven.get(test)))
                .as("the tests that only Maven passes")
                .isEmpty();
    }

    /** How often each method passed, by its outermost class and its name. */
    private Map<String, Integer> passed(String dir) {
        Map<String, Integer> counts = new TreeMap<>();
        for (TestCase test : TestCase.allIn(kit.file(dir))) {
            if (test.passed()) {
                counts.merge(
                        test.className().replaceFirst("\\$.*", "") + "."
                                + test.name().replaceFirst("(?s)[(\\[{].*", ""),
                        1,
                        Integer::sum);
            }
        }
        return counts;
    }
}
