package kit.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.sharing.Repo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class IdeRefreshTest {
    private static final String REFRESHED = "Refreshed the IDE's projects";

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @BeforeEach
    void project() {
        new Repo(box).publish("text", "1", "").publish("text", "2", "");
        box.write("version.txt", "1")
                .write("src/main/java/A.java", "class A {}")
                .build("""
                System.out.println("configured"); Files.writeString(project.file("../count"), "x", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                project.repositories().maven("../repo");
                var lib = project.apply(JavaLibrary.class);
                lib.dependencies.implementation("fx:text:" + Files.readString(project.file("version.txt")));
                // more
                """);
    }

    /** The refresh follows the build, and ends by saving its state. */
    private Result runAndAwaitRefresh() {
        String before = box.read(".kit/ide-state");
        Result result = box.run("jar");
        Sandbox.await(
                "the refresh ends",
                () -> box.read(".kit/ide-state").endsWith("\n")
                        && !box.read(".kit/ide-state").equals(before));
        return result;
    }

    @Test
    void aBuildEndsWithoutItsRefreshWhichTheNextOneCancelsAndRepeats() {
        box.kit("ide").exits(0);
        box.edit("Build.java", "// more", """
                lib.release.set(11);

                lib.tests.compileJava.configure(t -> {
                    Files.writeString(project.file("../refreshing"), "");
                    while (!Files.exists(project.file("../go"))) Thread.sleep(10);
                });
                """);
        box.run("jar");
        Sandbox.await("the refresh has begun", () -> Files.exists(box.file("../refreshing")));
        box.run("jar").neverSays("IDE");
        assertThat(box.read(".idea/kit/demo.iml")).doesNotContain("JDK_11");
        box.write("../go", "");
        Sandbox.await("the refresh ends", () -> box.read(".idea/kit/demo.iml").contains("JDK_11"));
    }

    @Test
    void withoutShortcutsOrAResidentProcessTheCommandWaitsForTheRefresh() {
        box.kit("ide").exits(0);
        box.write("version.txt", "2").run("jar", "-Pkit.shortcuts=false").says(REFRESHED);
        assertThat(box.read(".classpath")).contains("text-2.jar");
        box.write("version.txt", "1").run("jar", "--no-daemon").says(REFRESHED);
        assertThat(box.read(".classpath")).contains("text-1.jar");
    }

    @Test
    void aBuildWritesNoIdeFilesUntilSomeExistAndThenOnlyThoseOfThatIde() {
        box.run("jar").neverSays(REFRESHED);
        assertThat(box.list(".")).noneMatch(file -> file.startsWith(".idea") || file.equals(".project"));
        box.kit("ide", "idea").exits(0);
        box.edit("Build.java", "// more", "lib.release.set(11);");
        assertThat(runAndAwaitRefresh().out()).containsOnlyOnce("configured");
        assertThat(box.read(".idea/kit/demo.iml")).contains("JDK_11");
        assertThat(box.file(".project")).doesNotExist();
    }

    @Test
    void aBuildThatLeavesTheModelAloneConfiguresOnceAndRealizesNoMore() {
        int realized = box.run("jar").count("realized");
        box.kit("ide").exits(0);
        box.delete("../count").edit("src/main/java/A.java", "{}", "{ int b; }");
        assertThat(box.run("jar").neverSays(REFRESHED).count("realized")).isEqualTo(realized);
        assertThat(box.read("../count")).isEqualTo("x");
    }

    @Test
    void aLibraryThatAnotherFileDecidesIsFollowedBothWays() {
        box.kit("ide").exits(0);
        for (String version : List.of("2", "1")) {
            box.write("version.txt", version);
            runAndAwaitRefresh();
            assertThat(box.read(".classpath"))
                    .containsOnlyOnce("text-" + version + ".jar")
                    .containsOnlyOnce("text-");
        }
        box.write("kit.properties", "kit.ide.refresh=false")
                .write("version.txt", "2")
                .run("jar", "-Pkit.shortcuts=false")
                .neverSays(REFRESHED);
    }

    @Test
    void aRefreshThatFailsWarnsOnceAndFailsNoBuild() {
        box.kit("ide").exits(0);
        box.edit("Build.java", "// more", "lib.dependencies.testImplementation(\"fx:none:1\");");
        runAndAwaitWarning().neverSays("IDE");
        box.kit("stop").exits(0);
        box.run("jar").says("the IDE's projects are incomplete", "fx:none:1");
        box.run("jar").neverSays("IDE");
    }

    @Test
    void aFailureThatIsMendedByTheNextCommandIsNotShown() {
        box.kit("ide").exits(0);
        box.edit("Build.java", "// more", "lib.dependencies.testImplementation(\"fx:none:1\");");
        runAndAwaitWarning();
        box.edit("Build.java", "fx:none:1", "fx:text:1");
        runAndAwaitRefresh().neverSays("IDE");
        box.run("jar").neverSays("IDE");
    }

    private Result runAndAwaitWarning() {
        Result result = box.run("jar");
        Sandbox.await("the refresh fails", () -> Files.exists(box.file(".kit/ide-warnings")));
        return result;
    }

    @Test
    void kitIdeRunsGeneratorsHoweverTheyAreWiredAndNothingElse() {
        box.write("model/B.java", "class B {}").edit("Build.java", "// more", """
                var byPath = tasks.register("byPath", Copy.class, t -> t.from("model").destination.set("build/byPath"));
                lib.main.java.from("build/byPath");
                var other = tasks.register("other", t -> t.doLast(x -> {}));
                lib.compileJava.configure(t -> t.dependsOn(byPath, other));
                lib.tests.java.from(tasks.register("broken", Copy.class, t -> t.from("model").doLast(x -> { throw new BuildException("no luck"); })).map(t -> t.destination.get()));
                tasks.named("broken", Copy.class).configure(t -> t.destination.set("build/broken"));
                """);
        box.kit("ide")
                .exits(0)
                .says("> :byPath", "no luck", "Wrote the IDE's projects")
                .neverSays(":compileJava", ":other");
        assertThat(box.file("build/byPath/B.java")).exists();
    }

    @Test
    void vsCodesTaskBuildsAndItsMatcherFindsTheError() {
        box.kit("ide").exits(0);
        JsonObject task = JsonParser.parseString(box.read(".vscode/tasks.json"))
                .getAsJsonObject()
                .getAsJsonArray("tasks")
                .get(0)
                .getAsJsonObject();
        Result result = box.write("src/main/java/A.java", "class A {\n  B b; }")
                .launch(
                        ".",
                        Stream.concat(Stream.of(task.get("command")), task.getAsJsonArray("args").asList().stream())
                                .map(JsonElement::getAsString)
                                .toArray(String[]::new))
                .await()
                .exits(1);
        String pattern = task.getAsJsonObject("problemMatcher")
                .getAsJsonObject("pattern")
                .get("regexp")
                .getAsString();
        assertThat(result.err()
                        .lines()
                        .filter(line -> line.matches(pattern))
                        .map(line -> line.replaceFirst(pattern, "$1|$2|$3")))
                .containsExactly("src/main/java/A.java|2|error");
        assertThat(box.read(".idea/runConfigurations/kit_test.xml"))
                .contains("\"run test\"", Sandbox.KIT_JAR.toString());
    }

    @Test
    void ideaGetsTheOptionsTheEncodingAndAProcessorOfTheSameBuild() {
        box.write("tool/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "")
                .edit("Build.java", "// more", """
                        lib.dependencies.annotationProcessor(project.subproject("tool").apply(JavaLibrary.class).project());
                        lib.compileJava.configure(t -> { t.encoding.set("ISO-8859-1"); t.compilerArgs.addAll(List.of("-parameters", "-Astyle=a b", "-Xlint:all")); });
                        """)
                .kit("ide")
                .exits(0)
                .says(":tool:jar", ":compileJava");
        assertThat(box.read(".idea/compiler.xml"))
                .contains(
                        "options=\"-parameters\"",
                        "name=\"style\" value=\"a b\"",
                        "tool/build/libs/tool",
                        "build/generated/sources/main");
        assertThat(box.read(".idea/encodings.xml"))
                .contains("charset=\"ISO-8859-1\" url=\"file://$PROJECT_DIR$/src/main/java\"");
        assertThat(box.read(".factorypath")).contains("tool/build/libs/tool");
    }
}
