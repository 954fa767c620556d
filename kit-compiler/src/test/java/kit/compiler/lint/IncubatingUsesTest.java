package kit.compiler.lint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import kit.compiler.Source;
import kit.stability.Incubating;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncubatingUsesTest {
    private static IncubatingUses uses;

    /** Stands for a release of kit that has incubating names. */
    @BeforeAll
    static void compileAnApi(@TempDir Path dir) throws IOException, URISyntaxException {
        Path api = Path.of(Incubating.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path source = Files.writeString(dir.resolve("Boat.java"), """
                package kit.ship;
                import kit.stability.Incubating;
                public class Boat {
                    public Boat() {}
                    @Incubating public Boat(int masts) {}
                    @Incubating public static int knots;
                    @Incubating public Boat sail() { return this; }
                    public Boat sail(String to) { return this; }
                    public Boat each(java.util.function.Consumer<Boat> action) { return this; }
                    @Incubating public static class Foil { public static int lift; public enum Side { PORT } }
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-cp", api.toString(), "-d", dir.toString(), source.toString()))
                .isZero();
        uses = new IncubatingUses(List.of(api, dir));
    }

    /** The code starts on line 2. */
    private static Source script(String name, String code) {
        return new Source(
                name,
                "import kit.ship.*; import kit.ship.Boat.Foil; import static kit.ship.Boat.knots; public class Build { void configure(Boat boat) {\n"
                        + code + "\n} }");
    }

    private static List<String> in(List<Source> files, Source... buildLogic) {
        return uses.in(files, List.of(buildLogic)).stream()
                .map(use ->
                        use.origin() + " " + use.message().lines().findFirst().orElseThrow())
                .toList();
    }

    private static List<String> in(String code) {
        return in(List.of(script("Build.java", code)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boat.sail(); boat.sail();                                      | kit.ship.Boat.sail
            var same = boat; same.each(other -> other.sail());             | kit.ship.Boat.sail
            boat.each(Boat::sail);                                         | kit.ship.Boat.sail
            new Boat() { public Boat sail() { return this; } };            | kit.ship.Boat.sail
            int speed = knots;                                             | kit.ship.Boat.knots
            new Boat(2);                                                   | this constructor of kit.ship.Boat
            new Boat(2) {};                                                | this constructor of kit.ship.Boat
            class Yawl extends Boat { Yawl() { super(2); } }               | this constructor of kit.ship.Boat
            Object type = Foil.class;                                      | kit.ship.Boat.Foil
            var foil = new Foil(); Object side = Foil.Side.PORT;           | kit.ship.Boat.Foil
            Unknown fromAJar = new Unknown(); boat.sail();                 | kit.ship.Boat.sail
            """)
    void eachKindOfUseIsNamedOnceOnItsLine(String code, String name) {
        assertThat(in(code)).containsExactly("Build.java:2 " + name + " is incubating");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new Boat().sail(\"home\"); // boat.sail()",
                "class Kite { void sail() {} } new Kite().sail(); int knots = 1; knots++; String text = \"Foil\";",
                "class Mine { @kit.stability.Incubating void dive() {} } new Mine().dive();"
            })
    void anOverloadANamesakeAnImportAndAFilesOwnMarksAreNoUses(String code) {
        assertThat(in(code)).isEmpty();
    }

    @Test
    void aCallInAChainHasItsOwnLine() {
        assertThat(in("boat\n.sail(\"home\")\n.sail()\n.sail(\"away\");"))
                .containsExactly("Build.java:4 kit.ship.Boat.sail is incubating");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new acme.Fleet().flagship().sail();", "acme.Fleet.each(one -> one.sail());"})
    void aNameOnATypeThatLintCannotFindIsNotPassedOver(String code) {
        assertThat(in(code))
                .containsExactly(
                        "Build.java:2 sail may be kit's incubating sail; lint cannot find the type that has it here");
    }

    @Test
    void buildLogicIsScannedGivesTypesToEveryScriptAndMayHaveMarks() {
        Source logic = new Source("build-logic/Fleet.java", """
                public class Fleet {
                    static kit.ship.Boat flagship() { return new kit.ship.Boat(3); }
                    @kit.stability.Incubating static void scuttle() {}
                }
                """);
        List<Source> files = List.of(
                logic, script("Build.java", "Fleet.flagship().sail();"), script("a/Build.java", "Fleet.scuttle();"));
        assertThat(in(files, logic))
                .containsExactly(
                        "build-logic/Fleet.java:2 this constructor of kit.ship.Boat is incubating",
                        "Build.java:2 kit.ship.Boat.sail is incubating",
                        "a/Build.java:2 Fleet.scuttle is incubating");
    }
}
