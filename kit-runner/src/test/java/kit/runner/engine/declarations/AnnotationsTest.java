package kit.runner.engine.declarations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AnnotationsTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void annotationsCountWhereverTheyStand() {
        kit.write("static.txt", "1").build("""
                tasks.register("t", T.class, t -> t.inputs().property("same", "fixed"));
                // types
                interface Versioned {
                    Project project();
                    @Input default String release() { return project().property("release").getOrElse(""); }
                    @TaskAction default void announce() { System.out.print("interface "); }
                }
                @Cacheable interface Pure {}
                static class Base extends Task {
                    @Input private String hidden() { return project().property("hidden").getOrElse(""); }
                    @TaskAction private void work() { System.out.print("base "); }
                }
                static class T extends Base implements Versioned, Pure {
                    @InputFile static final Path SHARED = Path.of("static.txt");
                    @Input final Provider<String> same = project().property("same").orElse("");
                    @OutputDirectory final PathProperty dir = PathProperty.empty();
                    @Input private String hidden() { return ""; }
                    @TaskAction private void work() { System.out.print("own "); }
                    @TaskAction private void work(InputChanges changes) { System.out.print("overload"); }
                }
                """);
        assertThat(kit.run("t").out()).isEqualTo("base interface own overload");
        for (String property : List.of("-Prelease=1", "-Phidden=1", "-Psame=1")) {
            kit.run("t", property).executed(":t");
            kit.run("t").outcome(Outcome.FROM_CACHE, ":t");
        }
        assertThat(kit.write("static.txt", "2").run("t").reasons(":t")).contains("static.txt changed");
    }

    @Test
    void anAnnotationThatWouldHaveNoEffectIsRefused() {
        kit.build("""
                tasks.register("t", T.class);
                // types
                static class Part { @InputFile(optional = true) final PathProperty file = PathProperty.empty(); }
                static class Acting { @TaskAction void act() {} @Input @Option final Property<String> flag = Property.withDefault(""); }
                interface A { @Input default String both() { return ""; } }
                interface B { @Internal String both(); }
                static class T extends Task implements A, B {
                    @OutputFile static final PathProperty shared = PathProperty.empty();
                    @Option final String loose = "";
                    @Input @Option("x") final Property<String> one = Property.withDefault("");
                    @Input @Option("x") final Property<String> two = Property.withDefault("");
                    @Input final List<Part> parts = List.of(new Part());
                    final Part plain = new Part();
                    @Nested final Acting nested = new Acting();
                    public String both() { return ""; }
                    @TaskAction @Input String work() { return ""; }
                }
                """)
                .tryRun("t")
                .exits(1)
                .says(
                        "has a static output or option 'shared'",
                        "has an @Option 'loose' that is no input",
                        "has two options named --x",
                        "has an @Input 'parts' whose value has annotated members",
                        "has a field 'plain' whose value has annotated members",
                        "has a @Nested Acting with @TaskAction or @Cacheable",
                        "has a @Nested Acting with an @Option",
                        "inherits the property 'both' with different annotations from A and B",
                        "has a @TaskAction 'work' that is also marked as a property");
    }
}
