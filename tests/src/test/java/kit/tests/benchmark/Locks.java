package kit.tests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writing the lock of many modules on Spring Boot's BOM. Each has two starters, an exclusion of its own, and three modules of the layer below. */
record Locks(Tools tools) {
    private static final int LAYER = 50;
    private static final List<String> STARTERS = List.of("web", "validation", "jdbc", "json", "actuator", "cache");
    private static final String BOM = "org.springframework.boot:spring-boot-dependencies:3.4.1";

    void run() throws Exception {
        List<Tool> both = new ArrayList<>(List.of(kit(300)));
        if (Shell.has("gradle")) {
            both.add(new Tool(
                    "Gradle",
                    tools.place("locks", "gradle", dir -> write(dir, 300)),
                    List.of("gradle", "--daemon", "--parallel", "-Dorg.gradle.jvmargs=-Xmx2g"),
                    List.of("lock", "--write-locks"),
                    List.of(),
                    List.of("--stop"),
                    List.of(".gradle"),
                    text -> text,
                    ""));
        }
        try (Race race = new Race("300 modules on Spring Boot", both)) {
            race.warmUp(tool -> {});
            race.step(
                    "write the lock, with a warm process",
                    3,
                    tool -> Shell.delete(tool.dir().resolve(".kit/resolutions")),
                    "Gradle",
                    1);
            race.step(
                    "write the lock, with a new process",
                    3,
                    tool -> {
                        tool.stop();
                        Shell.delete(tool.dir().resolve(".kit/resolutions"));
                    },
                    "Gradle",
                    1);
        }
        for (int count : List.of(30, 300)) {
            Tool kit = kit(count);
            try {
                kit.build();
                kit.stop();
                Shell.delete(kit.dir().resolve(".kit/resolutions"));
                System.out.printf(
                        Locale.ROOT,
                        "%n%d modules take %.1f s in a new process, at a peak of %.0f MB, and their lock has %d lines.",
                        count,
                        kit.build(),
                        KitAlone.megabytes(kit, "VmHWM"),
                        Files.readAllLines(kit.dir().resolve("kit.lock")).size());
            } finally {
                kit.stop();
            }
        }
        System.out.println();
    }

    private Tool kit(int count) throws IOException {
        Tool kit = tools.kit(tools.place("locks", "kit" + count, dir -> write(dir, count)));
        return new Tool(
                "kit",
                kit.dir(),
                kit.launcher(),
                List.of("deps", "--write-lock"),
                List.of(),
                kit.stopping(),
                kit.state(),
                text -> text,
                "");
    }

    /** Both builds read modules.txt, with a line for each module: its name, its starters and its modules. */
    private static void write(Path dir, int count) throws IOException {
        Random random = new Random(1);
        StringBuilder modules = new StringBuilder();
        for (int m = 0; m < count; m++) {
            Files.createDirectories(dir.resolve("m" + m));
            List<String> starters = new ArrayList<>(STARTERS);
            Collections.shuffle(starters, random);
            modules.append("m" + m + " " + starters.get(0) + " " + starters.get(1));
            int first = (m / LAYER - 1) * LAYER;
            random.ints(0, LAYER)
                    .distinct()
                    .limit(first < 0 ? 0 : 3)
                    .forEach(below -> modules.append(" m" + (first + below)));
            modules.append('\n');
        }
        Shell.write(dir.resolve("modules.txt"), modules.toString());
        Projects.kitBuild(dir, """
                for (String line : Provider.of(project.file("modules.txt")).map(java.nio.file.Files::readAllLines).get()) {
                    var words = java.util.List.of(line.split(" "));
                    var needs = project.subproject(words.get(0)).apply(kit.jvm.JavaLibrary.class).dependencies.platform("%s");
                    words.stream().skip(3).forEach(name -> needs.implementation(project.subproject(name)));
                    words.subList(1, 3).forEach(name -> needs.implementation("org.springframework.boot:spring-boot-starter-" + name, d -> d.exclude("unused:" + words.get(0))));
                }
                """.formatted(BOM), "");
        Shell.write(dir.resolve("settings.gradle"), "file('modules.txt').eachLine { include it.split(' ')[0] }");
        Shell.write(dir.resolve("build.gradle"), """
                file('modules.txt').eachLine { line ->
                    def words = line.split(' ').toList(), p = project(':' + words[0]), d = p.dependencies
                    p.apply plugin: 'java-library'
                    p.repositories.mavenCentral()
                    p.dependencyLocking.lockAllConfigurations()
                    d.add('implementation', d.platform('%s'))
                    words.drop(3).each { d.add('implementation', d.project(path: ':' + it)) }
                    words[1..2].each { d.add('implementation', 'org.springframework.boot:spring-boot-starter-' + it) { exclude group: 'unused', module: words[0] } }
                    p.tasks.register('lock') { doLast { p.configurations.findAll { it.canBeResolved }.each { it.incoming.resolutionResult.root } } }
                }
                """.formatted(BOM));
    }
}
