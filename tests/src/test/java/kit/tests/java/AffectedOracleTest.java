package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.tests.harness.ParsedSource;
import kit.tests.harness.Published;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plants seeded faults in published libraries. After each, {@code --affected} must report every failure that the whole suite
 * does without recording. Each step also takes the previous fault back. It prints the time of both kinds of run.
 */
class AffectedOracleTest {
    private static final Pattern FAILURE =
            Pattern.compile("<testcase name=\"([^\"]*)\" classname=\"([^\"]*)\"[^>]*><(failure|error)");
    private static final Map<String, List<String>> TEST_LIBRARIES = Map.of(
            "commons-cli:commons-cli:1.9.0",
            List.of(
                    "org.junit.jupiter:junit-jupiter:5.14.5",
                    "commons-io:commons-io:2.16.1",
                    "org.mockito:mockito-core:4.11.0"),
            "commons-dbutils:commons-dbutils:1.8.1",
            List.of("junit:junit:4.13.2", "org.hamcrest:hamcrest:2.2", "org.mockito:mockito-core:4.11.0"));

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void aFewFaultsAreAllReported() throws IOException {
        check("commons-cli:commons-cli:1.9.0", 4);
    }

    @ParameterizedTest
    @Soak
    @ValueSource(strings = {"commons-cli:commons-cli:1.9.0", "commons-dbutils:commons-dbutils:1.8.1"})
    void aHundredFaultsAreAllReported(String library) throws IOException {
        check(library, 100);
    }

    private void check(String library, int count) throws IOException {
        setUp(library);
        Random random = new Random(1);
        List<String> sources = kit.list("src/main/java");
        int failing = 0;
        double affectedMillis = 0;
        double wholeMillis = 0;
        for (int done = 0; done < count; ) {
            String path = "src/main/java/" + sources.get(random.nextInt(sources.size()));
            String original = kit.read(path);
            Optional<String> faulty = withFault(new ParsedSource(original, random));
            if (faulty.isPresent()
                    && kit.write(path, faulty.get()).tryRun("compileTestJava").exitCode() == 0) {
                Result affected = kit.tryRun("test", "--affected", "--no-cache");
                Result whole = kit.tryRun("whole", "--no-cache", "-Pkit.observe=false");
                assertThat(affected.exitCode())
                        .as("fault %d in %s:%n%s%s", done, path, affected.err(), whole.err())
                        .isEqualTo(whole.exitCode());
                // A run that timed out or ran out of memory stopped at an arbitrary test.
                if (!(affected.err() + whole.err()).matches("(?s).*(its timeout|out of memory).*")) {
                    assertThat(failures("test"))
                            .as("fault %d in %s", done, path)
                            .containsAll(failures("whole"));
                    affectedMillis += affected.millis(":test");
                    wholeMillis += whole.millis(":whole");
                }
                failing += whole.exitCode();
                done++;
            }
            kit.write(path, original);
        }
        assertThat(failing).isPositive();
        System.out.printf(
                "%s: %d faults, %d with failures; affected tests took %.0f s, and the whole suite %.0f s%n",
                library, count, failing, affectedMillis / 1000, wholeMillis / 1000);
    }

    private void setUp(String library) throws IOException {
        for (String set : List.of("main", "test")) {
            Published.unpack(
                    kit,
                    library + (set.equals("main") ? ":sources" : ":test-sources"),
                    name -> Optional.of("src/" + set + (name.endsWith(".java") ? "/java/" : "/resources/") + name)
                            .filter(path -> !name.startsWith("META-INF") || name.startsWith("META-INF/services")));
        }
        kit.build("var lib = project.apply(JavaLibrary.class); tasks.register(\"whole\", Test.class);\n"
                + "tasks.withType(Test.class).configureEach(t -> { t.timeout(Duration.ofSeconds(20)); t.jvmArgs.addAll(List.of(\"-Xmx256m\", \"-XX:TieredStopAtLevel=1\")); });\n"
                + TEST_LIBRARIES.get(library).stream()
                        .map(one -> "lib.dependencies.testImplementation(\"" + one + "\");")
                        .collect(Collectors.joining()));
        kit.run("test");
    }

    private static Optional<String> withFault(ParsedSource s) {
        return switch (s.random.nextInt(3)) {
            case 0 ->
                s.any(IfTree.class, any -> true)
                        .map(test -> s.replace(test.getCondition(), "(!" + s.textOf(test.getCondition()) + ")"));
            case 1 ->
                s.any(BinaryTree.class, sum -> sum.getKind() == Tree.Kind.PLUS || sum.getKind() == Tree.Kind.MINUS)
                        .map(sum -> s.replace(sum, s.textOf(sum.getLeftOperand())));
            default ->
                s.any(
                                LiteralTree.class,
                                literal ->
                                        literal.getValue() instanceof String || literal.getValue() instanceof Integer)
                        .map(literal -> s.replace(literal, "(" + s.textOf(literal) + " + 1)"));
        };
    }

    private Set<String> failures(String task) {
        return kit.contents("build/test-results/" + task).values().stream()
                .flatMap(xml -> FAILURE.matcher(xml).results())
                .map(match -> match.group(2) + "." + match.group(1))
                .collect(Collectors.toSet());
    }
}
