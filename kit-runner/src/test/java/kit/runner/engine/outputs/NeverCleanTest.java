package kit.runner.engine.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After any edits, deletions and failures, a build's outputs are those of a fresh checkout. */
class NeverCleanTest {
    private static final String BUILD = """
            for (String name : Files.readString(at("tasks.txt")).split(" "))
                tasks.register(name, Split.class, t -> { t.source.set("in/" + name); t.dir.set(Files.exists(at("moved-" + name)) ? "build/other" : "build/shared"); });
            var mirror = tasks.register("mirror", Copy.class, t -> t.from("build/shared").from("static").rename("(.*)\\\\.txt", "$1.md").into("public"));
            tasks.register("extra", Copy.class, t -> t.from("static").into("build/shared/extra"));
            var sync = tasks.register("sync", Sync.class, t -> t.from(mirror).into("build/synced"));
            tasks.register("pack", Zip.class, t -> t.from(sync).from("Build.java"));
            // types
            @Cacheable static class Split extends Task {
                @InputDirectory(skipWhenEmpty = true) final PathProperty source = PathProperty.empty();
                @OutputDirectory final PathProperty dir = PathProperty.empty();
                @TaskAction void split() throws Exception {
                    for (var entry : project().fileTree(source).entries()) {
                        Path target = dir.get().resolve(entry.path() + "-" + name());
                        Files.createDirectories(target.getParent());
                        Files.writeString(target, "half", StandardOpenOption.CREATE_NEW);
                        if (Files.exists(at("fail-" + name()))) throw new BuildException("as planned");
                        Files.writeString(target, Files.readString(entry.file()));
                    }
                }
            }
            """;
    private static final List<String> NAMES = List.of("a", "b", "c");

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void randomStepsEndWhereAFreshBuildDoes(long seed) {
        Random random = new Random(seed);
        kit.build(BUILD)
                .write("tasks.txt", "a b c")
                .write("in/a/x", "1")
                .write("in/b/d/y", "2")
                .write("static/s.txt", "3");
        List<String> steps = new ArrayList<>();
        for (int round = 0; round < 14; round++) {
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                steps.add(step(random));
            }
            kit.run("pack");
            Map<String, Map<String, String>> actual = outputs(".");
            assertThat(kit.run("pack").tasks(Outcome.EXECUTED))
                    .as("after %s", steps)
                    .isEmpty();
            Stream.of("build", "public", "in", "static", "moved-a", "moved-b", "moved-c", ".kit/tasks")
                    .forEach(path -> kit.delete("../fresh/" + path));
            kit.copy(kit.dir(), "../staged");
            kit.delete("../staged/public").copy(kit.file("../staged"), "../fresh");
            kit.tryRunIn("../fresh", "pack", "--no-cache").exits(0);
            assertThat(actual).as("after %s", steps).isEqualTo(outputs("../fresh"));
            kit.delete("../staged").delete("../fresh/Build.java").delete("../fresh/tasks.txt");
        }
    }

    private Map<String, Map<String, String>> outputs(String project) {
        return Stream.of("build/shared", "public", "build/synced", "build/pack")
                .collect(Collectors.toMap(dir -> dir, dir -> kit.contents(project + "/" + dir)));
    }

    private String step(Random random) {
        String name = pick(random, NAMES);
        String source = pick(
                random,
                List.of(
                        "in/" + name + "/x",
                        "in/" + name + "/d/y",
                        "in/" + name + "/z",
                        "static/s.txt",
                        "static/d/t.txt"));
        List<String> built = Stream.of("build", "public")
                .flatMap(dir -> kit.list(dir).stream().map(path -> dir + "/" + path))
                .toList();
        String output = built.isEmpty() ? "build/shared/none" : pick(random, built);
        int kind = random.nextInt(10);
        switch (kind) {
            case 0, 1, 2 -> kit.write(source, String.valueOf(random.nextInt(3)));
            case 3 -> kit.delete(random.nextBoolean() ? source : "in/" + name);
            case 4 -> kit.write(output, "damaged");
            case 5 -> kit.delete(random.nextBoolean() ? output : "build");
            case 6 -> kit.write("build/synced/stray", "").write("build/shared/extra/stray", "");
            case 7 -> kit.write("tasks.txt", pick(random, List.of("a b c", "a b", "b c", "a")));
            case 8 -> {
                if (Files.exists(kit.file("moved-" + name))) {
                    kit.delete("moved-" + name);
                } else {
                    kit.write("moved-" + name, "");
                }
            }
            default -> {
                kit.write("fail-" + name, "")
                        .write("in/" + name + "/x", "f" + random.nextInt())
                        .tryRun("pack", "--continue");
                kit.delete("fail-" + name).delete("in/" + name + "/x");
            }
        }
        return kind + " " + name + " " + source + " " + output;
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
