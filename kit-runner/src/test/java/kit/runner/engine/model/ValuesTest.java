package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    private static final String TYPES = """
            // types
            static class Write extends Task {
                @Input final Property<String> text = Property.withDefault("x");
                @OutputFile final PathProperty out = PathProperty.empty();
                @TaskAction void write() throws Exception { Files.writeString(out.get(), text.get()); }
            }
            """;

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text",
                "text.filter(s -> true)",
                "Provider.of(\"\").zip(text, (a, b) -> b)",
                "project.property(\"no\").orElse(text)",
                "text.orElse(\"no\")",
                "Provider.of(1).flatMap(n -> text)",
                "text.flatMap(Provider::of)",
                "first.map(f -> Files.readString(f.out.get()))",
                "ListProperty.<String>empty().add(text).map(all -> all.get(0))",
                "MapProperty.<String, String>empty().put(\"k\", text).map(all -> all.get(\"k\"))"
            })
    void aProviderCarriesItsTaskThroughEveryMethod(String provider) {
        kit.build(
                "var first = tasks.register(\"first\", Write.class);\nProvider<String> text = first.flatMap(t -> t.out).map(Files::readString);\n"
                        + "tasks.register(\"second\", Write.class, t -> t.text.set(" + provider + "));\n" + TYPES);
        kit.run("second").before(":first", ":second");
        assertThat(kit.read("build/second/out")).isEqualTo("x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "first",
                "Provider.lazy(() -> List.of(first))",
                "Provider.of(\"first\")",
                "first.flatMap(f -> f.out)",
                "tasks.withType(Write.class)",
                "project.files(\"x\").builtBy(\"first\")",
                "FileCollection.empty().builtBy(first)",
                "project.files(first).filter(p -> true).asTree()"
            })
    void anEdgeTakesAnythingThatCarriesOrNamesTasks(String target) {
        kit.build("var first = tasks.register(\"first\", Write.class);\ntasks.register(\"second\", t -> t.dependsOn("
                + target + "));\n" + TYPES);
        assertThat(kit.run("second").tasks()).containsExactly(":first", ":second");
    }

    @Test
    void aFallbackThatIsNotUsedSchedulesNothing() {
        kit.build("var first = tasks.register(\"first\", Write.class);\n"
                + "tasks.register(\"second\", Write.class, t -> t.text.set(project.property(\"given\").orElse(first.flatMap(f -> f.out).map(Files::readString))));\n"
                + TYPES);
        assertThat(kit.run("second", "-Pgiven=1").tasks()).containsExactly(":second");
    }

    @Test
    void aValueIsComputedOnceJustBeforeItsTask() {
        kit.build("""
                tasks.register("before", t -> t.doLast(x -> System.out.print("before ")));
                tasks.register("a", Write.class, t -> { t.dependsOn("before"); t.text.set(Provider.lazy(() -> { System.out.print("computed"); return "v"; })); });
                """ + TYPES);
        assertThat(kit.run("a").out()).isEqualTo("before computed");
    }

    @Test
    void aValueThatDependsOnItselfShowsTheLoop() {
        kit.build("""
                var b = tasks.register("b", Write.class);
                tasks.register("a", Write.class, t -> {
                    Property<String> between = Property.empty();
                    between.set(t.text.map(s -> s + "!")); // ONE
                    t.text.set(between); // TWO
                });
                """ + TYPES);
        kit.tryRun("a")
                .exits(2)
                .says(
                        "a value depends on itself",
                        "Write.text (" + kit.line("TWO") + ") needs",
                        "a property (" + kit.line("ONE") + ") needs")
                .neverSays("\tat ");
    }

    @Test
    void aMissingValueIsTracedToItsSource() {
        kit.build(
                """
                var release = project.apply(Release.class);
                tasks.register("bundle", Write.class, t -> t.text.set(release.version));
                """ + TYPES
                        + "public static class Release extends Convention { final Property<String> version = Property.empty(); public Release(Project p) { super(p); } }");
        assertThat(kit.tryRun("bundle").exits(1).err()).contains("""
                Build.java:5: task :bundle has no value for 'text'
                     5 | tasks.register("bundle", Write.class, t -> t.text.set(release.version));
                  'text' comes from Release.version, which nothing sets.
                  Set it in Build.java, or give it a default with defaultTo(...).
                """);
    }

    @Test
    void validationNamesEveryBadPropertyAtOnce() {
        kit.write("plain", "").build("""
                tasks.register("bad", Bad.class, t -> { t.absent.set("nowhere"); t.notDir.set("plain"); t.blocked.set("plain"); });
                // types
                static class Bad extends Task {
                    final Property<String> bare = Property.empty();
                    @Input final Property<String> unset = Property.empty();
                    @InputFile final PathProperty absent = PathProperty.empty();
                    @InputDirectory final PathProperty notDir = PathProperty.empty();
                    @OutputDirectory final PathProperty blocked = PathProperty.empty();
                    @InputFile final Property<String> mistyped = Property.empty();
                    @TaskAction void work() { throw new Error(); }
                }
                """);
        kit.tryRun("bad")
                .exits(1)
                .says(
                        "'bare' with no annotation",
                        "no value for 'unset'",
                        "nowhere for 'absent', which does not exist",
                        "'notDir', which is a file",
                        "'blocked', where there is a file",
                        "'mistyped' whose type");
    }

    @Test
    void anOutputValueIsStoredWithItsTypeAndCannotBeReadEarly() {
        kit.build("""
                var measure = tasks.register("measure", Measure.class);
                tasks.register("show", t -> t.dependsOn(measure).doLast(x -> System.out.print(measure.get().result.get().equals(Measure.value()))));
                tasks.register("early", t -> measure.get().result.get()); // HERE
                // types
                enum Unit { CM }
                record Size(long n, Unit unit, List<Map<String, Set<Double>>> parts, Path place) {}
                static class Measure extends Task {
                    @OutputValue final Property<Size> result = Property.empty();
                    static Size value() { return new Size(5, Unit.CM, List.of(Map.of("ü", Set.of(1.5))), at("a").toAbsolutePath()); }
                    @TaskAction void measure() { result.set(value()); }
                }
                """);
        assertThat(kit.run("show").executed(":measure").out()).isEqualTo("true");
        assertThat(kit.run("show").upToDate(":measure").out()).isEqualTo("true");
        kit.tryRun("early")
                .exits(2)
                .says(kit.line("HERE") + ": Measure.result is not known until task :measure has run");
    }

    @Test
    void setAfterAnotherLinesAddWarnsWithBoth() {
        kit.build("""
                tasks.withType(Exec.class).configureEach(t -> t.args.add("lost")); // ADDED
                tasks.register("echo", Exec.class, t -> t.commandLine("echo", "kept")); // SET
                """);
        assertThat(kit.run("echo")
                        .says("warning: " + kit.line("SET"), "drops what " + kit.line("ADDED") + " added")
                        .out())
                .isEqualTo("kept\n");
    }

    @Test
    void aLockedPropertyNamesTheLineThatLockedIt() {
        kit.build("Property<String> p = Property.empty();\np.lock(); // LOCK\np.set(\"x\"); // SET\n");
        kit.tryRun().exits(2).says(kit.line("SET") + ": a property was locked at " + kit.line("LOCK"));
    }
}
