package kit.tests.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Any Maven project, as {@code kit import} leaves it, beside the Maven that kit embeds. */
record Imported(Tools tools) {
    private static final String MESSAGE = "(Exception\\(\\s*\")[0-9]*";

    /** The source file lies in the project's main sources, and throws an exception with a message, which the edit alters. */
    void race(Path project, String source) throws Exception {
        String name = project.getFileName().toString();
        Tools.Project copy = dir -> Shell.run(dir, List.of("cp", "-R", project.toAbsolutePath() + "/.", "."));
        Tool kit = tools.kit(tools.place(name, "kit", copy), "assemble", "--no-cache");
        kit.call(List.of("import"));
        Path home;
        try (Stream<Path> unpacked = Files.list(kit.dir().resolveSibling("kit-home/maven"))) {
            home = unpacked.findFirst().orElseThrow();
        }
        Tool maven = Tools.maven(
                home.resolve("bin/mvn").toString(), tools.place(name, "maven", copy), "package", "-Dmaven.test.skip");
        Race.Change edit =
                tool -> Projects.replace(tool.dir().resolve(source), MESSAGE, "$1" + System.nanoTime() % 100_000);
        try (Race race = new Race(name, List.of(kit, maven))) {
            race.warmUp(edit);
            race.step("nothing changed", 3, tool -> {}, "Maven", 0.1);
            race.step("edit a method body", 3, edit, "Maven", 0.3);
        }
    }
}
