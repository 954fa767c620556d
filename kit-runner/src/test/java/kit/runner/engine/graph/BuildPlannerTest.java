package kit.runner.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BuildPlannerTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aProviderWhoseValueNamesNoTaskIsAWarning() {
        kit.build("""
                tasks.register("other");
                tasks.register("t", t -> t.dependsOn(Provider.of(new String[] {"other"})).dependsOn(project.buildDir()));
                """);
        Result result = kit.run("t").says("Build.java:5: in task :t, a provider's String[] names no task");
        assertThat(result.err()).containsOnlyOnce("warning");
        assertThat(result.tasks()).containsExactly(":t");
    }

    @Test
    void aLongChainOfTasksThatConfigureAnEarlierOneIsFollowedToItsEnd() {
        kit.build("""
                var all = tasks.register("all", t -> t.dependsOn("t1"));
                for (int i = 1; i < 30; i++) {
                    String next = "t" + (i + 1);
                    tasks.register("t" + i, t -> all.configure(a -> a.dependsOn(next)));
                }
                tasks.register("t30");
                """);
        assertThat(kit.run("all").tasks()).hasSize(31).endsWith(":all");
    }

    @Test
    void aProviderThatSetsAPropertyIsAnErrorOnlyIfTheDependenciesKeepChanging() {
        kit.build("""
                Property<Integer> reads = Property.empty();
                int[] count = {0};
                tasks.register("t0"); tasks.register("t1");
                tasks.register("steady", t -> t.dependsOn(Provider.lazy(() -> { reads.set(1); return "t0"; })));
                tasks.register("restless", t -> t.dependsOn(Provider.lazy(() -> { reads.set(1); return "t" + count[0]++ % 2; })));
                """);
        assertThat(kit.run("steady").tasks()).containsExactly(":t0", ":steady");
        kit.tryRun("restless").exits(2).says("the tasks' dependencies still change after they were read 1000 times");
    }

    @Test
    void aTaskThatDestroysPathsNotYetKnownKeepsTheCommandLinesOrder() {
        kit.build("""
                var find = tasks.register("find", Find.class);
                tasks.register("wipe", t -> t.dependsOn(find).destroys(project.files(find.flatMap(f -> f.place))).doLast(x -> {}));
                tasks.register("make", t -> t.doLast(x -> {}).outputs().dir("build/made"));
                // types
                static class Find extends Task {
                    @OutputValue final Property<Path> place = Property.empty();
                    @TaskAction void find() { place.set(at("build/made")); }
                }
                """);
        kit.run("wipe", "make", "--jobs=2").before(":wipe", ":make");
    }
}
