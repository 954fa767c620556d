package kit.tests.oracle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.tests.harness.Published;
import kit.tests.harness.Sandbox;
import kit.tests.harness.TestSample;

/**
 * A project for the oracles to work on. Its own files lie in {@code src/test/resources/oracle}. Wherever one of them has
 * the mark {@code v1}, an edit may put {@code v2}, which changes an output and no verdict, or {@code v3}, which fails a test.
 *
 * @param tasks what a build asks for; the test task comes last, so that options for it can follow
 * @param filter a pattern for {@code --tests} that matches in each project with tests
 */
record Subject(Tree start, List<String> projects, List<String> tasks, String filter) {
    private static final Map<String, String> VARIABLES = Map.of("DEMO_MODE", "v1", "DEMO_TITLE", "v1", "TZ", "UTC");

    /** SLF4J's API and its simple logger, Commons CLI with some of its tests, an annotation processor, and an application. */
    static Subject libraries(Sandbox kit) throws IOException {
        unpack(kit, "commons-cli:commons-cli:1.9.0:sources", "src/main");
        unpack(kit, "commons-cli:commons-cli:1.9.0:test-sources", "src/test");
        TestSample.keep(kit, 5, 1);
        kit.contents("src").forEach((path, text) -> kit.write("../tree/cli/src/" + path, text.getBytes(ISO_8859_1)));
        unpack(kit, "org.slf4j:slf4j-api:2.0.17:sources", "../tree/api/src/main");
        unpack(kit, "org.slf4j:slf4j-simple:2.0.17:sources", "../tree/simple/src/main");
        return new Subject(
                take(kit, "libraries"),
                List.of("api", "simple", "cli", "processor", "app"),
                List.of("jar", "notes", "page", "test"),
                "*e*sTest");
    }

    /** A Spring Boot application whose test classes share one context. */
    static Subject spring(Sandbox kit) {
        return new Subject(take(kit, "spring"), List.of("."), List.of("jar", "bootJar", "test"), "*Price*");
    }

    /** One task, whose program reads a file that kit cannot know of. */
    static Subject withHiddenInput(Sandbox kit) {
        return new Subject(take(kit, "hidden"), List.of("."), List.of("page"), "");
    }

    private static void unpack(Sandbox kit, String jar, String set) throws IOException {
        Published.unpack(
                kit,
                jar,
                name -> Optional.of(set + (name.endsWith(".java") ? "/java/" : "/resources/") + name)
                        .filter(path -> !name.startsWith("META-INF") || name.startsWith("META-INF/services")));
    }

    /** Leaves the sandbox empty. */
    private static Tree take(Sandbox kit, String name) {
        kit.copy(Sandbox.CHECKOUT.resolve("tests/src/test/resources/oracle").resolve(name), "../tree");
        Tree tree = new Tree(kit.contents("../tree"), VARIABLES, "");
        kit.reset();
        return tree;
    }

    boolean hasTests() {
        return !filter.isEmpty();
    }
}
