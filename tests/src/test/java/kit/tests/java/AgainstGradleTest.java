package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import kit.tests.harness.Installed;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Resolves libraries that publish Gradle Module Metadata, and compares the classpaths with Gradle's. The resource holds Gradle's
 * answers. The soak test asks the installed Gradle for all again, and writes its answers to {@code target}.
 */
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
    void gradleStillGivesASampleOfTheRecordedAnswers() {
        List<String> shuffled = new ArrayList<>(requests);
        Collections.shuffle(shuffled, new Random(1));
        assertThat(recorded).contains(answersOfGradle(shuffled.subList(0, 3)));
    }

    @Test
    @Soak
    void gradleStillGivesAllTheRecordedAnswers() throws IOException {
        String answers = String.join("", answersOfGradle(requests));
        Files.writeString(Sandbox.CHECKOUT.resolve("tests/target/" + RECORDED), answers);
        assertThat(answers).isEqualTo(recorded);
    }

    private List<String> answersOfGradle(List<String> requests) {
        String gradle = Installed.program("gradle").toString();
        kit.write("requests.txt", String.join("\n", requests));
        IntStream.range(0, requests.size()).forEach(i -> kit.write("p" + i + "/.keep", ""));
        kit.write("gradle.properties", "org.gradle.jvmargs=-Xmx1g " + Sandbox.QUICK_COMPILER);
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
        kit.launch(".", gradle, "--no-daemon", "--continue", "-q", "show")
                .await()
                .exits(0);
        return IntStream.range(0, requests.size())
                .mapToObj(i -> kit.read("p" + i + "/answer.txt"))
                .toList();
    }
}
