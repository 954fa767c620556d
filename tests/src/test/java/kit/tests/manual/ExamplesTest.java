package kit.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types each example's terminal session from its README, and each recipe's from the manual. Each line shown must be in the output; "..." is any text. */
class ExamplesTest {
    private static final Path EXAMPLES = Sandbox.CHECKOUT.resolve("examples");
    private static final Pattern SESSION = Pattern.compile("(?s)```console\n(.*?)```");

    private static final Pattern FILE = Pattern.compile("(?s)\n`([^`\\s]+)`:\n\n```\\w+\n(.*?)```");

    /** These need services or large downloads, and have tests of their own. */
    private static final Set<String> TESTED_APART =
            Set.of("multi-project", "spring-boot", "company-conventions", "ant-task");

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    static Stream<String> examples() {
        return Stream.of(EXAMPLES.toFile().list())
                .filter(name -> !TESTED_APART.contains(name))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theSessionInItsReadmeIsTrue(String example) {
        kit.copy(EXAMPLES.resolve(example), ".");
        if (Files.exists(kit.file("package.json"))) {
            Installed.program("npm");
        }
        type(kit.read("README.md"));
    }

    static Stream<Named<String>> recipes() throws IOException {
        return Stream.of(Files.readString(Sandbox.CHECKOUT.resolve("docs/recipes.md"))
                        .split("(?m)^## "))
                .skip(1)
                .map(text -> Named.of(text.lines().findFirst().orElseThrow(), text));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aRecipeWorksAsItIsWritten(String recipe) {
        FILE.matcher(recipe).results().forEach(file -> {
            if (file.group(1).endsWith("Build.java") && !file.group(2).contains("class Build")) {
                kit.build(file.group(1).replace("Build.java", "."), file.group(2))
                        .edit(file.group(1), "import kit.api.*;", "import kit.api.*; import kit.ship.*;");
            } else {
                kit.write(file.group(1), file.group(2));
            }
        });
        if (recipe.contains("@Uses")) {
            kit.userProperties("systemProp.maven.repo.local=" + kit.file("../m2"));
        }
        List.of("AUTHOR", "COMMITTER")
                .forEach(role ->
                        kit.env("GIT_" + role + "_NAME", "test").env("GIT_" + role + "_EMAIL", "test@example.com"));
        type(recipe);
    }

    private void type(String page) {
        List<String> steps = SESSION.matcher(page)
                .results()
                .flatMap(session ->
                        Stream.of(session.group(1).split("(?m)^\\$ ")).skip(1))
                .toList();
        assertThat(steps).isNotEmpty();
        for (String step : steps) {
            Result result = shell(step.lines().findFirst().orElseThrow())
                    .exits(0)
                    .neverSays("will run again", "does not depend on it");
            for (String expected : step.lines().skip(1).toList()) {
                String regex = Stream.of(expected.split("\\.\\.\\.", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*"));
                assertThat((result.out() + result.err()).lines()).as(step).anyMatch(line -> line.matches(regex));
            }
        }
    }

    private Result shell(String command) {
        return kit.env("PATH", Path.of(Sandbox.java()).getParent() + File.pathSeparator + System.getenv("PATH"))
                .launch(".", "sh", "-c", "kit() { java -jar \"$0\" \"$@\"; }; " + command, Sandbox.KIT_JAR.toString())
                .await();
    }
}
