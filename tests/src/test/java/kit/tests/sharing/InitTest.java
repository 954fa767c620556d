package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @ParameterizedTest
    @CsvSource({"application, :test", "library, :test", "multi-project, :app:test :core:test", "convention, :test"})
    void aJavaTemplatePassesItsTestsAtOnce(String template, String testTasks) {
        box.kit("init", template, "--package", "com.acme.shop").exits(0);
        assertThat(box.contents(".").toString()).doesNotContain("example.project", "example/project", "example-name");
        Result result = box.run();
        for (String task : testTasks.split(" ")) {
            assertThat(result.detail(task, "passed")).isPositive();
        }
    }

    @Test
    @Soak
    void theSpringBootTemplatePassesItsTestsAndPacksABootJar() {
        aJavaTemplatePassesItsTestsAtOnce("spring-boot", ":test");
        assertThat(box.entries("build/libs/demo-0.1.0-boot.jar")).contains("BOOT-INF/layers.idx");
    }

    @Test
    void theTasksTemplateRunsAndIsThenUpToDate() {
        box.kit("init", "tasks").exits(0);
        box.run().executed(":index", ":bundle");
        box.run().upToDate(":index", ":bundle");
        assertThat(box.read("build/index/dir/index.txt")).isEqualTo("welcome.md: Welcome to demo\n");
    }

    @Test
    void aFileInTheWayStopsItBeforeAnythingIsWritten() {
        box.write("src/main/java/demo/Main.java", "mine")
                .kit("init", "application")
                .exits(2)
                .says("src/main/java/demo/Main.java", "Nothing was written");
        assertThat(box.list(".")).containsExactly("src/main/java/demo/Main.java");

        box.delete("src")
                .write(".gitignore", "mine")
                .kit("init", "application")
                .exits(0)
                .says("Kept your .gitignore");
        assertThat(box.read(".gitignore")).isEqualTo("mine");
        box.kit("init", "library").exits(2).says("There is a Build.java");
    }

    @Test
    void withoutATerminalItAsksNothingAndChecksItsFlags() {
        box.kit("init").exits(2).says("kit init application", "multi-project");
        box.kit("init", "app").exits(2).says("no template 'app'");
        box.kit("init", "library", "--package", "my-lib").exits(2).says("'my-lib' cannot be the project's package");
        assertThat(box.list(".")).isEmpty();

        box.kit("init", "library", "--dir", "2 new").exits(0);
        assertThat(box.file("2 new/src/main/java/app2new/Greetings.java")).exists();
    }

    @Test
    void onATerminalItAsksUntilAnAnswerWillDo() {
        String script = Installed.scriptProgram().toString();
        box.env("JAVA", Sandbox.java()).env("JAR", Sandbox.KIT_JAR.toString());
        try (Running kit = box.launch(".", script, "-qec", "\"$JAVA\" -jar \"$JAR\" init", "/dev/null")) {
            kit.input("2\nshop\n1st\ncom.acme\n")
                    .await()
                    .exits(0)
                    .says("Template [application]", "Package [shop]", "'1st' cannot be");
        }
        assertThat(box.read("kit.properties")).isEqualTo("kit.name=shop\n");
        assertThat(box.file("src/main/java/com/acme/Greetings.java")).exists();
    }

    @Test
    void theWorkflowsCommandBuildsAndANewCheckoutGetsItsResultsFromTheKeptCache() {
        box.kit("init", "library", "--ci", "gitlab").exits(2).says("no workflow for 'gitlab'");
        box.kit("init", "library", "--ci", "github").exits(0).says("kitw.jar");
        String workflow = box.read(".github/workflows/kit.yml");
        assertThat(workflow)
                .contains("~/.kit/cache", "java-version: '" + Runtime.version().feature() + "'");
        String command = workflow.replaceFirst("(?s).*- run: ([^\n]*).*", "$1");
        box.env("JAVA_HOME", System.getProperty("java.home"))
                .launch(".", "sh", "-c", command)
                .await()
                .exits(0)
                .says("1 passed");
        box.delete("build")
                .delete(".kit/tasks")
                .launch(".", "sh", "-c", command)
                .await()
                .exits(0)
                .says(":test (from cache)");
        box.kit("init", "--ci", "github").exits(2).says("overwrites nothing");
        box.delete(".github").kit("init", "--ci", "github").exits(0).neverSays("kitw.jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application", "library", "multi-project", "convention", "tasks", "spring-boot"})
    void everyTemplatesWorkflowPassesActionlintAndNamesTasksThatExist(String template) {
        box.kit("init", template, "--ci", "github").exits(0);
        box.launch(".", Installed.program("actionlint").toString(), ".github/workflows/kit.yml")
                .await()
                .exits(0);
        String command = box.read(".github/workflows/kit.yml").replaceFirst("(?s).*- run: sh kitw ([^\n]*).*", "$1");
        box.kit((command.replace("--no-daemon", "--dry-run")).split(" "))
                .exits(0)
                .says(template.equals("tasks") ? ":bundle" : ":build");
    }
}
