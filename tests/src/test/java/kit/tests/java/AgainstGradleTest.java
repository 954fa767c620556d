package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Resolves libraries that publish Gradle Module Metadata, and compares the classpaths with Gradle's. The resource holds Gradle's
 * answers. With {@code -Dkit.gradle=PROGRAM} the test asks that Gradle again, and writes its answers to {@code target}.
 */
@Tag("long")
class AgainstGradleTest {
    private static final String RECORDED = "gradle-classpaths.txt";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final String recorded =
            Io.get(() -> Files.readString(Sandbox.CHECKOUT.resolve("tests/src/test/resources/" + RECORDED)));
    private final List<String> requests = recorded.lines()
            .filter(line -> line.startsWith("== "))
            .map(line -> line.substring(3))
            .toList();

    @Test
    void kitResolvesTheFilesThatGradleDoes() {
        kit.write("requests.txt", String.join("\n", requests));
        IntStream.range(0, requests.size()).forEach(i -> kit.write("p" + i + "/.keep", ""));
        kit.build("""
                List<String> requests = Files.readAllLines(project.file("requests.txt"));
                Map<String, JavaLibrary> all = new LinkedHashMap<>();
                for (String request : requests) {
                    var lib = project.subproject("p" + all.size()).apply(JavaLibrary.class);
                    lib.release.set(17);
                    for (String one : request.split(" ")) {
                        if (one.contains("-bom:")) lib.dependencies.platform(one); else lib.dependencies.implementation(one);
                    }
                    all.put(request, lib);
                }
                tasks.register("show", t -> t.doLast(x -> all.forEach((request, lib) -> System.out.println(
                        "== " + request + "\\ncompile " + names(lib.main.compileScope) + "\\nruntime " + names(lib.main.runtimeScope)))));
                // types
                static String names(DependencyScope scope) {
                    return String.join(" ", scope.files().files().stream().map(file -> file.getFileName().toString()).sorted().toList());
                }
                """);
        assertThat(kit.run("show").out().lines())
                .containsExactlyElementsOf(recorded.lines().toList());
    }

    @Test
    @EnabledIfSystemProperty(named = "kit.gradle", matches = ".+")
    void gradleStillGivesTheRecordedAnswers() throws IOException {
        kit.write("requests.txt", String.join("\n", requests));
        IntStream.range(0, requests.size()).forEach(i -> kit.write("p" + i + "/.keep", ""));
        kit.write("settings.gradle", requests.size() + ".times { include \"p$it\" }");
        // kit always compiles against the versions that the program runs with. Gradle does so when it is asked to.
        kit.write("build.gradle", """
                file('requests.txt').readLines().eachWithIndex { request, i ->
                    project(":p$i") { p ->
                        apply plugin: 'java-library'
                        repositories.mavenCentral()
                        compileJava.options.release = 17
                        java.consistentResolution { useRuntimeClasspathVersions() }
                        request.split(' ').each { dependencies.add('implementation', it.contains('-bom:') ? dependencies.platform(it) : it) }
                        tasks.register('show') { doLast {
                            def names = { p.configurations[it].files*.name.sort().join(' ') }
                            new File(p.projectDir, 'answer.txt').text = "== $request\\ncompile ${names('compileClasspath')}\\nruntime ${names('runtimeClasspath')}\\n"
                        } }
                    }
                }
                """);
        kit.launch(".", System.getProperty("kit.gradle"), "--no-daemon", "--continue", "-q", "show")
                .await()
                .exits(0);
        String answers = IntStream.range(0, requests.size())
                .mapToObj(i -> kit.read("p" + i + "/answer.txt"))
                .collect(Collectors.joining());
        Files.writeString(Sandbox.CHECKOUT.resolve("tests/target/" + RECORDED), answers);
        assertThat(answers).isEqualTo(recorded);
    }
}
