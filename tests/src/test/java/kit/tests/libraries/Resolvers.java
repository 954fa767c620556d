package kit.tests.libraries;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static kit.tests.libraries.GraphRepository.tag;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;

/** Has kit and a peer resolve many graphs, in one run of each. An answer is the compile and the runtime classpath, or "fails". */
final class Resolvers {
    record Answers(String kit, String peer) {
        boolean differ() {
            return !kit.equals(peer) && !peer.equals(ENDLESS);
        }
    }

    static final String FAILS = "fails";
    static final String ENDLESS = "endless";

    private final Sandbox sandbox;
    private final boolean maven;
    private int graphs;

    Resolvers(Sandbox sandbox, boolean maven) {
        this.sandbox = sandbox;
        this.maven = maven;
    }

    List<Answers> resolve(List<List<Fact>> batch) {
        Map<String, List<Fact>> byGroup = new LinkedHashMap<>();
        batch.forEach(graph -> byGroup.put("g" + graphs++, graph));
        sandbox.delete("../repo");
        byGroup.forEach((group, graph) -> new GraphRepository(sandbox, group, graph).write());
        String dir = "batch" + graphs;
        Map<String, String> ours = kit(dir + "/kit", byGroup);
        Map<String, String> theirs = maven ? maven(dir + "/maven", byGroup) : gradle(dir + "/gradle", byGroup);
        sandbox.delete(dir);
        return byGroup.keySet().stream()
                .map(group -> new Answers(normal(ours.get(group)), normal(theirs.get(group))))
                .toList();
    }

    /** Leaves out POMs and projects. Maven's order is compared, and Gradle's is not. */
    private String normal(String answer) {
        if (answer.equals(ENDLESS)) {
            return answer;
        }
        return answer.contains(FAILS)
                ? FAILS
                : Stream.of(answer.split("\\|", -1))
                        .map(classpath ->
                                Stream.of(classpath.split(" ")).filter(name -> name.matches("(?!p\\d).*\\.(jar|zip)")))
                        .map(names -> (maven ? names : names.sorted()).collect(joining(" ")))
                        .collect(joining(" | "));
    }

    private static List<String> projectsOf(List<Fact> graph) {
        return Stream.concat(
                        Stream.of("root"),
                        graph.stream()
                                .filter(Fact::isOfProject)
                                .map(fact -> fact.is("uses") ? fact.module() + " " + fact.owner() : fact.owner()))
                .flatMap(names -> Stream.of(names.split(" ")))
                .distinct()
                .toList();
    }

    /** Writes declarations.txt, with the fields project, verb, target and exclusions, and a directory for each project. */
    private void declare(String dir, Map<String, List<Fact>> byGroup) {
        List<String> lines = new ArrayList<>();
        byGroup.forEach((group, graph) -> {
            for (String project : projectsOf(graph)) {
                sandbox.write(dir + "/" + group + project + "/.keep", "");
                lines.add(group + project + " is -");
            }
            graph.stream().filter(Fact::isOfProject).forEach(fact -> {
                String target = fact.is("uses")
                        ? group + fact.module()
                        : (group + ":" + fact.module() + ":" + fact.version() + ":" + fact.value("classifier"))
                                .replaceFirst(":+$", "");
                lines.add(group + fact.owner() + " " + (fact.has("enforced") ? "enforces" : fact.verb()) + " " + target
                        + fact.all("exclude").stream()
                                .map(excluded -> " " + Fact.pattern(group, excluded))
                                .collect(joining()));
            });
        });
        sandbox.write(dir + "/declarations.txt", String.join("\n", lines));
    }

    private Map<String, String> answersIn(String dir) {
        return sandbox.read(dir + "/answers.txt")
                .lines()
                .map(line -> line.split("root=", 2))
                .collect(toMap(parts -> parts[0], parts -> parts[1]));
    }

    private Map<String, String> kit(String dir, Map<String, List<Fact>> byGroup) {
        declare(dir, byGroup);
        sandbox.write(dir + "/settings.xml", "<settings/>");
        sandbox.write(
                dir + "/kit.properties",
                "kit.root=true\nsystemProp.maven.repo.local=m2\nkit.maven.settings=settings.xml\n");
        sandbox.write(dir + "/Build.java", """
                import java.nio.file.*; import java.util.*; import kit.api.*; import kit.jvm.*;
                public class Build implements BuildScript {
                    public void configure(Project project) throws Exception {
                        project.repositories().maven("../../../repo");
                        Map<String, JavaLibrary> all = new LinkedHashMap<>();
                        for (String line : Files.readAllLines(project.file("declarations.txt"))) {
                            List<String> words = List.of(line.split(" "));
                            Project one = project.subproject(words.get(0));
                            JavaLibrary lib = all.computeIfAbsent(words.get(0), name -> one.apply(JavaLibrary.class));
                            String target = words.get(2).replaceFirst("(\\\\d+)\\\\.\\\\+", "[$1.min,$1.max]");
                            Action<Exclusions> exclusions = d -> words.stream().skip(3).forEach(d::exclude);
                            switch (words.get(1)) {
                                case "needs" -> lib.dependencies.api(target, exclusions);
                                case "uses" -> lib.dependencies.api(project.subproject(target), exclusions);
                                case "platform" -> lib.dependencies.platform(target);
                                case "enforces" -> lib.dependencies.enforcedPlatform(target);
                                case "manages" -> lib.dependencies.constraint(target);
                                case "forces" -> lib.dependencies.force(target);
                                case "excludes" -> lib.dependencies.exclude(target);
                                default -> { if (MAVEN) lib.dependencies.nearestWins(); }
                            }
                        }
                        project.tasks().register("show", t -> t.doLast(x -> Files.write(project.file("answers.txt"), all.keySet().stream()
                                .filter(name -> name.endsWith("root"))
                                .map(name -> name + "=" + names(all.get(name).main.compileScope) + "|" + names(all.get(name).main.runtimeScope)).toList())));
                    }
                    static String names(DependencyScope scope) {
                        try {
                            return String.join(" ", scope.libraryFiles().files().stream().map(file -> file.getFileName().toString()).toList());
                        } catch (BuildException e) {
                            return "fails";
                        }
                    }
                }
                """.replace("MAVEN", String.valueOf(maven)));
        sandbox.startIn(dir, "run", ":show", "--no-daemon").await().exits(0);
        return answersIn(dir);
    }

    private Map<String, String> gradle(String dir, Map<String, List<Fact>> byGroup) {
        declare(dir, byGroup);
        sandbox.write(dir + "/gradle.properties", "org.gradle.jvmargs=-Xmx2g " + Sandbox.QUICK_COMPILER);
        sandbox.write(
                dir + "/settings.gradle",
                "file('declarations.txt').eachLine { if (it.endsWith(' is -')) include it.split(' ')[0] }");
        // kit always compiles against the versions that the program runs with. Gradle does so when it is asked to.
        sandbox.write(dir + "/build.gradle", """
                def parts = { String pattern -> [group: pattern.split(':')[0], module: pattern.split(':')[1]] }
                file('declarations.txt').eachLine { line ->
                    def words = line.split(' ').toList()
                    def p = project(':' + words[0]), target = words[2], d = p.dependencies
                    def exclusions = { dependency -> words.drop(3).each { dependency.exclude(parts(it)) } }
                    switch (words[1]) {
                        case 'needs': d.add('api', target, exclusions); break
                        case 'uses': d.add('api', d.project(path: ':' + target), exclusions); break
                        case 'platform': d.add('api', d.platform(target)); break
                        case 'enforces': d.add('api', d.enforcedPlatform(target)); break
                        case 'manages': d.constraints.add('api', target); break
                        case 'forces': p.configurations.configureEach { resolutionStrategy.force(target) }; break
                        case 'excludes': p.configurations.api.exclude(parts(target)); break
                        default:
                            p.apply plugin: 'java-library'
                            p.repositories.maven { url = rootProject.file('../../../repo') }
                            p.java.consistentResolution { useRuntimeClasspathVersions() }
                    }
                }
                def answers = file('answers.txt')
                def done = answers.readLines()*.split('=')*.getAt(0)
                subprojects.findAll { it.name.endsWith('root') && !(it.name in done) }.each { p ->
                    p.tasks.register('show') { doLast {
                        answers << "$p.name="
                        // Gradle never ends on some graphs with cycles, and cannot be interrupted there.
                        def watchdog = Thread.startDaemon {
                            try { Thread.sleep(20_000) } catch (InterruptedException e) { return }
                            answers << 'endless\\n'
                            Runtime.runtime.halt(1)
                        }
                        def names = { name ->
                            try {
                                p.configurations[name].incoming.artifactView { componentFilter { it instanceof ModuleComponentIdentifier } }.files*.name.join(' ')
                            } catch (Exception e) {
                                'fails'
                            }
                        }
                        answers << "${names('compileClasspath')}|${names('runtimeClasspath')}\\n"
                        watchdog.interrupt()
                    } }
                }
                """);
        sandbox.write(dir + "/answers.txt", "");
        for (int known = 0; known < byGroup.size(); ) {
            Result run = sandbox.launch(
                            dir, Installed.program("gradle").toString(), "--no-daemon", "--offline", "-q", "show")
                    .await();
            assertThat(answersIn(dir).size()).as(run.err()).isGreaterThan(known);
            known = answersIn(dir).size();
        }
        return answersIn(dir);
    }

    /** Each graph is a few modules of one reactor. Its repository is a local one of its own, which starts with the plugin. */
    private Map<String, String> maven(String dir, Map<String, List<Fact>> byGroup) {
        String ours = tag("id", "graphs")
                + tag("url", sandbox.file("../repo").normalize().toUri().toString());
        String cached = tag("id", "cached")
                + tag(
                        "url",
                        Path.of(System.getProperty("user.home"), ".m2/repository")
                                .toUri()
                                .toString());
        String off = tag("enabled", "false");
        String central =
                tag("id", "central") + tag("url", "file:///none") + tag("releases", off) + tag("snapshots", off);
        String head = tag("repositories", tag("repository", ours) + tag("repository", central))
                + tag("pluginRepositories", tag("pluginRepository", cached));
        StringBuilder modules = new StringBuilder();
        byGroup.forEach((group, graph) -> {
            GraphRepository repository = new GraphRepository(sandbox, group, graph);
            for (String project : projectsOf(graph)) {
                String pom = repository.pom(
                        project,
                        "1",
                        head,
                        graph.stream()
                                .filter(fact -> fact.owner().equals(project))
                                .toList());
                if (project.equals("root")) {
                    sandbox.write(dir + "/" + group + "/pom.xml", pom);
                    modules.append(tag("module", group));
                } else {
                    String stem = "../repo/" + group + "/" + project + "/1/" + project + "-1";
                    sandbox.write(stem + ".pom", pom).write(stem + ".jar", "");
                }
            }
        });
        sandbox.write(
                dir + "/pom.xml",
                new GraphRepository(sandbox, "all", List.of())
                        .pom(
                                "all",
                                "1",
                                head + tag("packaging", "pom") + tag("modules", modules.toString()),
                                List.of()));
        for (String scope : List.of("compile", "runtime")) {
            String output = sandbox.launch(
                            dir,
                            "mvn",
                            "-B",
                            "-q",
                            "--fail-never",
                            "-Dmaven.repo.local=" + sandbox.file("../maven-repository"),
                            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                            "-DincludeScope=" + scope,
                            "-Dmdep.outputFile=" + scope + ".txt")
                    .await()
                    .exits(0)
                    .out();
            assertThat(output).doesNotContain("The build could not read");
        }
        return byGroup.keySet().stream()
                .collect(toMap(
                        group -> group,
                        group -> Stream.of("compile", "runtime")
                                .map(scope -> dir + "/" + group + "/" + scope + ".txt")
                                .map(file -> Files.exists(sandbox.file(file))
                                        ? sandbox.read(file)
                                                .replaceAll("[^:]*/", "")
                                                .replace(':', ' ')
                                        : FAILS)
                                .collect(joining("|"))));
    }
}
