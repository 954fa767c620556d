package kit.runner.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How {@link TaskSelector} and {@link TaskOptions} read the words after {@code kit run}. */
class CommandLineTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private void writeProjects() {
        kit.write("app/x", "").write("libs/core/x", "").build("""
                project.subproject("app").tasks().register("shipJar");
                project.subproject("libs/core");
                project.allprojects(p -> p.tasks().register("show"));
                """);
    }

    private void writeOptions() {
        kit.build("""
                tasks.register("plain");
                tasks.register("t", Tuned.class).whenConfigured(t -> t.retryCount.set(9));
                // types
                enum Mode { FAST, VERY_SAFE }
                static class Tuned extends Task {
                    @Input @Option final Property<Integer> retryCount = Property.withDefault(0);
                    @Input @Option("colour") final Property<Boolean> coloured = Property.withDefault(true);
                    @Input @Option final Property<Mode> mode = Property.withDefault(Mode.FAST);
                    @Input @Option final ListProperty<String> tag = ListProperty.<String>empty().add("default");
                    @Input @Option final Property<Duration> limit = Property.withDefault(Duration.ZERO);
                    @TaskAction void show() { System.out.print(retryCount.get() + " " + coloured.get() + " " + mode.get() + " " + tag.get()); }
                }
                """);
    }

    private void refuses(String words, String message) {
        assertThat(kit.tryRun(words.split(" ")).exits(2).err()).isEqualTo(message + "\n");
    }

    @Test
    void aNameSelectsInEveryProjectAndAPathInOne() {
        writeProjects();
        assertThat(kit.run("show").tasks()).containsExactlyInAnyOrder(":show", ":app:show", ":libs:core:show");
        assertThat(kit.run(":show").tasks()).containsExactly(":show");
        assertThat(kit.run("l:c:sh").tasks()).containsExactly(":libs:core:show");
        assertThat(kit.run("sJ").tasks()).containsExactly(":app:shipJar");
    }

    @Test
    void aWordThatSelectsNothingSaysWhy() {
        writeProjects();
        refuses("shwo", "There is no task 'shwo' in the root project or below it.\n  Did you mean 'show'?");
        refuses(":web:show", "There is no project 'web' in the root project.\n  See kit projects.");
        refuses(":libs:show", ":libs only holds projects and is none itself.\n  See kit projects.");
    }

    @Test
    void optionsAreConvertedAndOverrideTheBuild() {
        writeOptions();
        assertThat(kit.run("t").out()).isEqualTo("9 true FAST [default]");
        assertThat(kit.run("t", "--retry-count", "3", "--no-colour", "--mode=very-safe", "--tag=a=b", "--tag", "c")
                        .out())
                .isEqualTo("3 false VERY_SAFE [a=b, c]");
    }

    @Test
    void aWrongOptionSaysWhatIsAccepted() {
        writeOptions();
        refuses("t --retry-count=many", "The option --retry-count takes a whole number, not 'many'.");
        refuses("t --mode=slow", "The option --mode takes one of fast, very-safe, not 'slow'.");
        refuses("t --limit=1", "The option --limit takes a type that the command line cannot give.");
        refuses("t --tag", "The option --tag needs a value, as in --tag=VALUE.");
        refuses("t --mdoe=fast", "Neither kit nor task :t has an option --mdoe.\n  Did you mean '--mode'?");
        refuses(
                "plain --colour",
                "Neither kit nor task :plain has an option --colour.\n  The task has no options. For kit's, see kit run --help.");
        refuses(
                "--colour t",
                "kit has no option --colour.\n  A task's own options come after its name. See kit run --help.");
    }
}
