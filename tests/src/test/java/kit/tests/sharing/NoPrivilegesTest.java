package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kit.api.Outcome;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Builds kit.quality and kit.ship as a team would build its own conventions, and uses them through {@code @Uses}. */
class NoPrivilegesTest {
    private static final Path CONVENTIONS = Sandbox.CHECKOUT.resolve("conventions/src/main");
    private static final List<String> RESULTS =
            List.of("build/publications", "app/build/libs", "app/build/container", "app/build/image/app/bin");

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @Test
    void asOrdinaryJarsTheyMakeWhatTheBuiltInOnesMake() {
        publishAsTeam();
        box.write(
                        "lib/src/main/java/lib/Text.java",
                        "package lib;\n\npublic final class Text {\n    private Text() {}\n}\n")
                .write(
                        "lib/src/test/java/lib/TextTest.java",
                        "package lib;\n\nclass TextTest {\n    @org.junit.jupiter.api.Test\n    void passes() {}\n}\n")
                .write(
                        "app/src/main/java/app/Main.java",
                        "package app;\n\npublic final class Main {\n    private Main() {}\n\n    public static void main(String[] args) {}\n}\n");

        List<Map<String, String>> builtIn = results("kit");
        assertThat(builtIn).noneMatch(Map::isEmpty);
        box.run("clean");
        assertThat(results("team")).isEqualTo(builtIn);

        box.edit("lib/src/main/java/lib/Text.java", "public final", "import java.util.Set;\npublic   final");
        box.tryRun("checkFormat", "checkstyle", "--continue")
                .exits(1)
                .outcome(Outcome.FAILED, ":lib:checkFormat", ":lib:checkstyle");
    }

    private void publishAsTeam() {
        for (String part : List.of("java/kit/quality", "java/kit/ship", "resources/kit/quality")) {
            String dir = "src/main/" + part.replace("kit/", "team/");
            box.copy(CONVENTIONS.resolve(part), dir);
            box.contents(dir)
                    .keySet()
                    .forEach(name -> box.write(
                            dir + "/" + name,
                            box.read(dir + "/" + name).replaceAll("kit\\.(quality|ship)", "team.$1")));
        }
        // It is a snapshot, since the local repository would keep an earlier run's release.
        // The libraries are those with which kit builds itself.
        String tools = Pattern.compile("WORKER_TOOLS = (List.of\\(.*?\\));", Pattern.DOTALL)
                .matcher(Io.get(() -> Files.readString(Sandbox.CHECKOUT.resolve("Build.java"))))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        box.build("""
    project.group().set("team"); project.version().set("1-SNAPSHOT");
    var lib = project.apply(ConventionLibrary.class);
    lib.dependencies.implementation("com.google.guava:guava:33.8.0-jre").implementation("com.google.code.gson:gson:2.15.0")
            .implementation("org.ow2.asm:asm-commons:9.11.1").implementation("org.apache.maven:maven-artifact:3.9.12");
    for (String tool : java.util.%s) lib.dependencies.compileOnly(tool, d -> d.exclude("*:*"));
    project.apply(MavenPublishing.class).repository.set("../repo");
    """.formatted(tools)).run("publish");
        box.run("clean");
        box.delete("src");
    }

    private List<Map<String, String>> results(String owner) {
        box.build("""
    project.group().set("demo"); project.version().set("1");
    Project lib = project.subproject("lib");
    lib.apply(JavaLibrary.class).dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
    lib.apply(Coverage.class);
    lib.apply(OWNER.quality.Formatting.class);
    lib.apply(OWNER.quality.Checkstyle.class);
    lib.apply(OWNER.quality.ErrorProne.class);
    lib.apply(OWNER.ship.Osgi.class);
    lib.apply(MavenPublishing.class);
    Project app = project.subproject("app");
    app.apply(JavaApplication.class).mainClass.set("app.Main");
    app.apply(JavaApplication.class).dependencies.implementation(lib);
    app.apply(OWNER.ship.SpringBoot.class);
    app.apply(OWNER.ship.Sbom.class);
    app.apply(OWNER.quality.Licenses.class);
    app.apply(OWNER.ship.RuntimeImage.class);
    app.apply(OWNER.ship.ContainerImage.class).baseImage.set("scratch");
    project.apply(OWNER.quality.AggregateReports.class);
    project.apply(OWNER.ship.Bom.class);
    project.apply(OWNER.ship.CentralPortal.class);
    """.replace("OWNER", owner));
        if (owner.equals("team")) {
            Jars.annotate(
                    box, ".", "@Uses(value = \"team:demo:1-SNAPSHOT\", repositories = {\"../repo\", \"central\"})");
        }
        box.run(
                        "check",
                        "testReport",
                        "coverageReport",
                        "bootJar",
                        "runtimeImage",
                        "containerImage",
                        ":pom",
                        "--no-cache")
                .executed(
                        ":lib:checkFormat", ":lib:checkstyle", ":lib:osgiMetadata", ":coverageReport", ":app:bootJar");
        return RESULTS.stream().map(box::contents).toList();
    }
}
