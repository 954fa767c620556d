package kit.tests.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Random edits to three chained modules. After each, kit agrees with a full compile: on every byte, or that it fails. */
class RandomEditsTest {
    private static final int MODULES = 3;
    private static final int CLASSES = 4;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    /** The choices that make up one class. An edit changes one of them. */
    private final Map<Integer, int[]> classes = new HashMap<>();

    @Test
    void classFilesAreThoseOfAFullCompile() {
        edit(1, 40);
    }

    private void edit(long seed, int steps) {
        Random random = new Random(seed);
        kit.build("""
                Project previous = null;
                for (int i = 0; i < 3; i++) {
                    Project module = project.subproject("m" + i);
                    var lib = module.apply(JavaLibrary.class);
                    if (previous != null) lib.dependencies.api(previous);
                    previous = module;
                }
                """);
        for (int id = 0; id < MODULES * CLASSES; id++) {
            // The choices that can clash start out harmless.
            classes.put(
                    id,
                    IntStream.concat(random.ints(6, 0, 100), IntStream.of(0, 0, 1, 1))
                            .toArray());
            write(id);
        }
        int passed = 0;
        for (int step = 0; step < steps; step++) {
            int id = random.nextInt(classes.size());
            int[] before = classes.get(id).clone();
            classes.get(id)[random.nextInt(before.length)] = random.nextInt(100);
            write(id);
            if (agreesAndCompiles(step)) {
                passed++;
            } else {
                classes.put(id, before);
                write(id);
            }
        }
        assertThat(passed).as("the edits that compiled").isGreaterThan(steps / 2);
    }

    private boolean agreesAndCompiles(int step) {
        Result result = kit.tryRun("compileJava", step % 3 == 0 ? "-q" : "--no-cache");
        List<String> upstream = new ArrayList<>();
        for (int module = 0; module < MODULES; module++) {
            String sources = "m" + module + "/src/main/java";
            Optional<Map<String, String>> expected = PlainJavac.compile(kit, sources, upstream);
            if (expected.isEmpty()) {
                result.exits(1).outcome(Outcome.FAILED, ":m" + module + ":compileJava");
                return false;
            }
            assertThat(kit.contents("m" + module + "/build/classes/main"))
                    .as("m%d at step %d:%n%s", module, step, result.err())
                    .isEqualTo(expected.get());
            upstream.add(sources);
        }
        result.exits(0);
        return true;
    }

    private static String name(int id) {
        return "p" + id / CLASSES + ".C" + id;
    }

    /** Each class refers to classes before it, in ways whose bytecode depends on what those declare. */
    private void write(int id) {
        int[] choice = classes.get(id);
        int otherId = id == 0 ? 0 : choice[0] % id;
        String other = name(otherId);
        String parent = id == 0 || choice[1] % 2 == 0 ? "" : " extends " + name(choice[1] / 2 % id);
        String dir = "m" + id / CLASSES + "/src/main/java/p" + id / CLASSES + "/";
        kit.write(
                dir + "C" + id + ".java",
                "package p" + id / CLASSES + "; import static " + other + ".*;\n"
                        + "public class C" + id + parent + (choice[2] % 3 == 0 ? " implements Cloneable" : "") + " {\n"
                        + "public static final int K = " + choice[3] % 3 + (id == 0 ? "" : " + " + other + ".K") + ";\n"
                        + "public C" + id + "() {} public C" + id + "("
                        + List.of("long", "int").get(choice[4] % 2) + " p" + choice[4] % 3 + ") {}\n"
                        + "public static void take(Object o) {}\n"
                        + List.of("", "public static void take(Cloneable c) {}", "public static void take(String s) {}")
                                .get(choice[5] % 3)
                        + List.of(
                                        "",
                                        "",
                                        "public Object make() { return null; }",
                                        "public String make() { return null; }",
                                        "public String toString() { return null; }")
                                .get(choice[6] % 5)
                        + "public static " + other + " other" + id + "() { return null; }\n"
                        + "public interface Call { " + List.of("int", "long").get(choice[7] % 2) + " call(); }\n"
                        + "public enum Kind { A" + (choice[7] % 19 == 18 ? ", B" : "") + " }\n"
                        + (choice[8] % 4 == 0 ? "public static class Number {}" : "")
                        + "void use" + id + "(" + other + " o, Number n, StringBuffer b, " + other
                        + ".Kind kind) { int body = " + choice[9] + ";\n"
                        + "take(o.other" + otherId + "()); " + other + ".take(\"\"); o.toString(); " + other
                        + ".Call call = () -> K;\n"
                        + (id < CLASSES ? "" : "body = switch (kind) { case A -> 1; };")
                        + (choice[9] % 3 == 0 ? "new " + other + "(1) {};" : "") + "}}\n");
        if (id % CLASSES == 0) {
            if (choice[8] % 3 == 0) {
                kit.write(dir + "StringBuffer.java", "package p" + id / CLASSES + "; class StringBuffer {}");
            } else {
                kit.delete(dir + "StringBuffer.java");
            }
        }
    }
}
