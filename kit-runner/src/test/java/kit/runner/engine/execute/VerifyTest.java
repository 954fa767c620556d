package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class VerifyTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    /** kit does not see that the task reads a file outside the project. */
    @BeforeEach
    void build() {
        kit.write("../outside", "one").write("in", "").build("""
                tasks.register("honest", Copy.class, t -> t.from("in").into("build/honest"));
                tasks.register("hidden", t -> {
                    t.outputs().dir("build/hidden").cacheable();
                    t.doLast(x -> {
                        Files.writeString(at("build/hidden/same"), "");
                        Files.writeString(at("build/hidden/text"), Files.readString(at("../outside")).substring(1));
                    });
                });
                """);
        kit.run("honest", "hidden");
    }

    @Test
    void everyTaskRunsAndEqualResultsPass() {
        kit.run("honest", "hidden", "--verify").executed(":honest", ":hidden");
        kit.run("honest", "hidden").upToDate(":honest", ":hidden");
    }

    @Test
    void aResultThatDiffersFromTheRecordFailsAndTheOldOneIsNotUsedAgain() {
        kit.write("../outside", "two")
                .tryRun("hidden", "--verify")
                .exits(1)
                .says("task :hidden failed", "its last run: build/hidden/text has other content");
        kit.run("hidden").executed(":hidden");
        assertThat(kit.read("build/hidden/text")).isEqualTo("wo");
    }

    @Test
    void aResultThatDiffersFromTheCacheFailsAndIsNotStored() {
        kit.write("../outside", "two")
                .delete("build")
                .tryRun("hidden", "--verify")
                .exits(1)
                .says("the cache: build/hidden/text has other content");
        kit.delete(".kit/tasks").delete("build").run("hidden").outcome(Outcome.FROM_CACHE, ":hidden");
        assertThat(kit.read("build/hidden/text")).isEqualTo("ne");
    }

    @Test
    void afterAFailedRerunTheCacheDoesNotMakeTheBuildPass() {
        kit.write("../outside", "").tryRun("hidden", "--rerun").exits(1);
        assertThat(kit.tryRun("hidden").exits(1).reasons(":hidden"))
                .containsExactly("it failed last time with the same inputs");
    }
}
