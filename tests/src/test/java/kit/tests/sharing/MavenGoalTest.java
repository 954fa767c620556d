package kit.tests.sharing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.zip.ZipFile;
import kit.api.Outcome;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Goals of real plugins, most of them Ant scripts that stand for what other plugins do. */
class MavenGoalTest {
    private static final String START = """
            var lib = project.apply(JavaLibrary.class);
            var maven = project.apply(kit.maven.MavenPlugins.class);
            """;

    private static final String ANT = """
            // types
            static TaskProvider<kit.maven.MavenGoal> ant(Project project, String name, String phase, String target) {
                return project.apply(kit.maven.MavenPlugins.class)
                        .goal(name, kit.maven.Phase.valueOf(phase), "org.apache.maven.plugins:maven-antrun-plugin:3.1.0", "run")
                        .configure(t -> t.xml.set("<target>" + target.replace("@", "${project.build.directory}") + "</target>"));
            }
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void build(String body) {
        kit.build(START + body + ANT);
    }

    private String entry(String archive, String name) {
        return Io.get(() -> {
            try (ZipFile zip = new ZipFile(kit.file(archive).toFile())) {
                return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
            }
        });
    }

    @Test
    void eachPhaseGetsWhatEarlierOnesMadeAndOnlyWhatWasReadRunsAGoalAgain() {
        build("""
                ant(project, "generate", "GENERATE_SOURCES",
                        "<copy todir='@/gen'><fileset dir='templates'/></copy><property name='word' value='made'/>")
                        .configure(t -> t.parameters.put("exportAntProperties", "true"));
                maven.goal("root", kit.maven.Phase.GENERATE_SOURCES, "org.codehaus.mojo:build-helper-maven-plugin:3.6.0", "add-source")
                        .configure(t -> t.xml.set("<sources><source>${project.build.directory}/gen</source></sources>"));
                ant(project, "strip", "PROCESS_CLASSES", "<delete file='@/classes/Secret.class'/>");
                ant(project, "stamp", "PACKAGE", "<zip destfile='@/demo.jar' update='true' basedir='.' includes='NOTICE'/>");
                lib.main.resources.clear();
                maven.model.resources("src/main/resources", r -> r.filtered());
                """);
        kit.write("templates/Made.java", "class Made {}")
                .write("templates/Spare.java", "class Spare {}")
                .write("src/main/java/Secret.java", "class Secret extends Made {}")
                .write("src/main/resources/word.txt", "${word}")
                .write("NOTICE", "one");
        kit.run("jar");
        assertThat(kit.entries("build/libs/demo.jar"))
                .containsExactlyInAnyOrder("META-INF/MANIFEST.MF", "Made.class", "Spare.class", "NOTICE", "word.txt");
        assertThat(entry("build/libs/demo.jar", "word.txt")).isEqualTo("made");
        assertThat(kit.file("build/classes/main/Secret.class")).exists();
        assertThat(kit.file("target")).doesNotExist();

        kit.write("unread.txt", "").run("jar").upToDate(":root", ":compileJava", ":strip");
        kit.write("NOTICE", "two").run("jar").executed(":stamp").upToDate(":generate", ":strip");
        assertThat(entry("build/libs/demo.jar", "NOTICE")).isEqualTo("two");
        kit.delete("templates/Spare.java").run("jar");
        assertThat(kit.entries("build/libs/demo.jar")).doesNotContain("Spare.class");
    }

    @Test
    void aFailureAndAnUnknownParameterShowAtTheirLinesAndAreNotRemembered() {
        build("""
                ant(project, "guard", "VERIFY", "<fail message='no licence'><condition><not><available file='LICENSE'/></not></condition></fail>");
                ant(project, "odd", "VALIDATE", "")
                        .configure(t -> t.parameters.putAll(project.property("odd").map(v -> Map.of("colour", v)).orElse(Map.of())));
                """);
        kit.kit("run", "check")
                .exits(1)
                .says("Build.java:", "antrun-plugin:run failed", "no licence")
                .neverSays("\tat ");
        kit.write("LICENSE", "").run("check").executed(":guard");
        kit.kit("run", "odd", "-Podd=red")
                .exits(1)
                .says("t.parameters.putAll", "has no parameter 'colour'", "exportAntProperties");
    }

    @Test
    void anArchiveMadeAfterTheTestsIsShippedAndTheMainOneMayNotChangeThen() {
        build("""
                ant(project, "more", "VERIFY", "<zip destfile='@/more.zip' basedir='.' includes='NOTICE'/>");
                if (project.property("sly").isPresent()) {
                    ant(project, "sly", "VERIFY", "<zip destfile='@/demo.jar' update='true' basedir='.' includes='NOTICE'/>");
                }
                """);
        kit.write("NOTICE", "").run("build");
        assertThat(kit.entries("build/libs/more.zip")).containsExactly("NOTICE");
        kit.kit("run", "build", "-Psly").exits(1).says("changed demo.jar", "phase PACKAGE");
    }

    @Test
    void aGoalThatAnotherRunsFirstGetsItsSettings() {
        build("""
                maven.check("pmd", kit.maven.Phase.VERIFY, "org.apache.maven.plugins:maven-pmd-plugin:3.21.2", "check")
                        .configure(t -> t.xml.set("<rulesets><ruleset>rules.xml</ruleset></rulesets>"));
                """);
        kit.write(
                        "rules.xml",
                        "<ruleset name='own' xmlns='http://pmd.sourceforge.net/ruleset/2.0.0'><description>own</description>"
                                + "<rule ref='category/java/codestyle.xml/ShortClassName'/></ruleset>")
                .write("src/main/java/A.java", "class A {}");
        kit.kit("run", "pmd").exits(1).says("1 PMD violation");
    }

    @Test
    void aCheckDelaysNothingAndMayNotChangeTheClasses() {
        build("""
                maven.check("sly", kit.maven.Phase.PROCESS_CLASSES, "org.apache.maven.plugins:maven-antrun-plugin:3.1.0", "run")
                        .configure(t -> t.xml.set("<target><touch file='${project.build.outputDirectory}/more.txt' mkdirs='true'/></target>"));
                """);
        assertThat(kit.run("assemble").tasks()).doesNotContain(":sly");
        kit.kit("run", "check").exits(1).says("changed classes/more.txt", "goal(...)");
    }

    @Test
    void aGoalSeesNoneOfKitsFilesAndItsResultIsCachedUnlessItStartsAProgram() {
        build("""
                ant(project, "list", "VERIFY", "<pathconvert property='all'><fileset dir='.'/><flattenmapper/></pathconvert><echo file='@/all.txt'>${all}</echo>");
                ant(project, "program", "VERIFY", "<exec executable='cat' output='@/copy.txt'><arg value='a.txt'/></exec>");
                """);
        kit.write("a.txt", "one").run("program");
        assertThat(kit.read("build/maven/goals/list/files/all.txt")).isEqualTo("a.txt");
        kit.write("a.txt", "two").run("program").upToDate(":list").executed(":program");
        assertThat(kit.read("build/maven/goals/program/files/copy.txt").strip()).isEqualTo("two");
        kit.run("clean");
        kit.run("program").executed(":program");
    }

    @Test
    void shadeGetsTheVersionsThatKitChoseAndOtherProjects() {
        new Repo(kit)
                .publish("base", "1", "")
                .publish("base", "2", "")
                .publish("text", "1", Repo.dependencies(Repo.needs("base", "2", "")))
                .publish("old", "1", Repo.dependencies(Repo.needs("base", "1", "")));
        build("""
                project.repositories().maven("../repo").central();
                var core = project.subproject("core");
                core.apply(JavaLibrary.class);
                lib.dependencies.implementation("fx:old:1").implementation("fx:text:1").implementation(core);
                maven.goal("shade", kit.maven.Phase.PACKAGE, "org.apache.maven.plugins:maven-shade-plugin:3.6.0", "shade");
                ant(project, "show", "VERIFY", "<pathconvert property='all' refid='maven.runtime.classpath'><flattenmapper/></pathconvert><echo level='warning'>${all}</echo>");
                """.replace(
                "lib.dependencies", "project.group().set(\"g\"); project.version().set(\"1\"); lib.dependencies"));
        kit.write("core/src/main/java/Core.java", "class Core {}");
        kit.run("build").says("base-2.jar").neverSays("base-1.jar");
        assertThat(kit.entries("build/libs/demo-1.jar")).contains("Core.class");
        assertThat(kit.file("dependency-reduced-pom.xml")).doesNotExist();
    }

    @Test
    void aGoalThatAsksForTheGraphGetsKitsLibraries() {
        build("""
        lib.dependencies.implementation("org.apache.commons:commons-text:1.10.0").implementation("org.apache.httpcomponents:httpclient:4.5.14")
                .constraint("org.apache.commons:commons-lang3:3.17.0").substitute("commons-logging:commons-logging", "org.slf4j:jcl-over-slf4j:2.0.17");
        maven.goal("bill", kit.maven.Phase.PACKAGE, "org.cyclonedx:cyclonedx-maven-plugin:2.9.1", "makeBom").configure(t -> t.parameters.put("skipNotDeployed", "false"));
        """);
        kit.run("bill");
        String bill = kit.list("build").stream()
                .filter(file -> file.endsWith("/bom.json"))
                .findFirst()
                .orElseThrow();
        assertThat(kit.read("build/" + bill))
                .contains("commons-lang3@3.17.0", "jcl-over-slf4j@2.0.17", "slf4j-api@2.0.17")
                .doesNotContain("commons-lang3@3.12.0", "commons-logging@");
    }

    @Test
    void mavenAndThePluginAreLockedAndTheWorkerEndsWithKit() {
        build("""
                maven.goal("say", kit.maven.Phase.VALIDATE, "org.codehaus.mojo:build-helper-maven-plugin:3.6.0", "parse-version");
                """);
        kit.kit("deps", "--write-lock").exits(0);
        assertThat(kit.read("kit.lock"))
                .contains(
                        "org.apache.maven:apache-maven:3.9.16:bin@tar.gz",
                        "[:sayPlugin]",
                        "org.codehaus.plexus:plexus-utils:");
        kit.run("say", "--offline").executed(":say");
        List<ProcessHandle> workers = kit.resident(".").orElseThrow().children().toList();
        assertThat(workers).isNotEmpty();
        kit.kit("stop");
        Sandbox.await("the worker has ended", () -> workers.stream().noneMatch(Sandbox::isRunning));

        kit.run("say").upToDate(":say");
        assertThat(kit.resident(".").orElseThrow().children()).isEmpty();
        kit.run("clean");
        kit.run("say").outcome(Outcome.FROM_CACHE, ":say");
    }

    @Test
    void aNewVersionRepeatsOnlyTheGoalsThatAskForIt() {
        build("""
                project.version().set(project.property("revision"));
                lib.dependencies.implementation(project.subproject("core").apply(JavaLibrary.class).project());
                String helper = "org.codehaus.mojo:build-helper-maven-plugin:3.6.0";
                maven.goal("root", kit.maven.Phase.INITIALIZE, helper, "add-source").configure(t -> t.xml.set("<sources><source>more</source></sources>"));
                maven.check("placeholder", kit.maven.Phase.VALIDATE, helper, "regex-property").configure(t -> t.parameters.putAll(
                        Map.of("name", "x", "value", "${project.version}", "regex", ".*", "replacement", "")));
                maven.check("parameter", kit.maven.Phase.VALIDATE, helper, "parse-version");
                maven.check("release", kit.maven.Phase.VALIDATE, "org.apache.maven.plugins:maven-enforcer-plugin:3.5.0", "enforce")
                        .configure(t -> t.xml.set("<rules><requireReleaseVersion/></rules>"));
                """);
        kit.write("core/src/main/java/Core.java", "class Core {}");
        kit.run("root", "placeholder", "parameter", "release", "-Prevision=1.0.0-1-gaaa");
        kit.run("root", "placeholder", "parameter", "release", "-Prevision=1.0.0-2-gbbb")
                .upToDate(":root")
                .executed(":placeholder", ":parameter", ":release");
        kit.tryRun("release", "-Prevision=1.0.0-SNAPSHOT").exits(1).says("cannot be a snapshot");
    }
}
