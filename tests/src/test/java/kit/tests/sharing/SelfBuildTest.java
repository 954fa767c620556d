package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** kit builds a copy of its own sources with the checkout's Build.java, and the kit.jar that it makes builds other projects. */
class SelfBuildTest {
    @RegisterExtension
    final Sandbox box = Sandbox.fresh();

    @BeforeEach
    void copyTheCheckout() {
        Stream.of("kit-api", "kit-compiler", "conventions", "kit-runner")
                .map(module -> module + "/src")
                .forEach(dir -> box.copy(Sandbox.CHECKOUT.resolve(dir), dir));
        Stream.of(".ci", "docs", "templates").forEach(dir -> box.copy(Sandbox.CHECKOUT.resolve(dir), dir));
        Stream.of("Build.java", "README.md")
                .forEach(file ->
                        box.write(file, box.read(Sandbox.CHECKOUT.resolve(file).toString())));
    }

    /** Maven has run all the checks and tests already. kit repeats the checks of one module, and one test class of another. */
    @Test
    void withASampleOfItsChecksAndTests() {
        box.edit(
                "Build.java",
                ".skippedSourceSets.addAll(List.of(\"test\", \"worker\"))",
                ".skippedSourceSets.addAll(dir.equals(\"kit-api\") ? List.of(\"test\") : List.of(\"test\", \"worker\", \"main\"))");
        Result result = box.run(
                "--no-daemon",
                "assemble",
                "compileTestJava",
                ":kit-api:checkFormat",
                ":kit-api:checkstyle",
                ":kit-runner:test",
                "--tests=UpToDateTest");
        assertThat(result.detail(":kit-runner:test", "passed")).isPositive();
        itsJarBuildsOtherProjects();
    }

    @Test
    @Soak
    void withAllItsChecksAndTests() {
        assertThat(box.run("--no-daemon").detail(":kit-runner:test", "passed")).isGreaterThan(400);
        itsJarBuildsOtherProjects();
    }

    private void itsJarBuildsOtherProjects() {
        box.copy(Sandbox.CHECKOUT.resolve("examples/hello"), "../hello");
        built("run", "../hello/", "--no-daemon").says("Hello, world");
        built("init", "application", "--yes", "--dir", "../new");
        built("run", "../new/", "--no-daemon").says("1 passed");
    }

    private Result built(String... arguments) {
        return box.launch(
                        ".",
                        Stream.concat(Stream.of(Sandbox.java(), "-jar", "build/kit.jar"), Stream.of(arguments))
                                .toArray(String[]::new))
                .await()
                .exits(0);
    }
}
