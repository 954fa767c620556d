package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import org.cyclonedx.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The bill of materials is checked against CycloneDX's schema, and against what syft finds in the archive. */
class AuditTest {
    private static final String BILL = "build/reports/sbom.json";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);

    private static Stream<JsonObject> listed(String json, String field) {
        return JsonParser.parseString(json).getAsJsonObject().getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject);
    }

    private static List<String> libraries(String json, String field) {
        return listed(json, field)
                .map(one ->
                        one.get("name").getAsString() + " " + one.get("version").getAsString())
                .filter(name -> !name.matches("(demo|spring-boot-jarmode-tools) .*"))
                .distinct()
                .toList();
    }

    @Test
    void theBillIsValidAndListsWhatTheBootJarHolds() throws IOException {
        Installed.program("syft");
        kit.write(
                        "src/main/java/p/Main.java",
                        "package p; public class Main { public static void main(String[] x) {} }")
                .write("core/.keep", "");
        kit.build("""
                project.group().set("fx"); project.version().set("1+a");
                var core = project.subproject("core").apply(JavaLibrary.class);
                core.project().apply(MavenPublishing.class);
                core.dependencies.implementation("com.fasterxml.jackson.core:jackson-databind:2.18.2");
                project.apply(JavaApplication.class).dependencies.implementation(core.project()).runtimeOnly("com.google.guava:guava:33.4.0-jre", d -> d.exclude("com.google.guava:listenablefuture"))
                        .runtimeOnly("ch.qos.logback:logback-classic:1.5.12").testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                project.apply(kit.ship.SpringBoot.class).version.set("3.4.1");
                project.apply(kit.ship.Sbom.class);
                project.apply(MavenPublishing.class).repository.set("../repo");
                """);
        kit.run("bootJar", ":publish");
        String bill = kit.read(BILL);
        assertThat(new org.cyclonedx.parsers.JsonParser()
                        .validate(kit.file(BILL).toFile(), Version.VERSION_16))
                .isEmpty();
        String jar = "build/libs/demo-1+a-boot.jar";
        String found = kit.env("SYFT_CHECK_FOR_APP_UPDATE", "false")
                .launch(
                        ".",
                        "syft",
                        "scan",
                        "file:" + jar,
                        "-q",
                        "-o",
                        "syft-json",
                        "--override-default-catalogers",
                        "java-archive-cataloger")
                .await()
                .exits(0)
                .out();
        assertThat(libraries(bill, "components"))
                .containsExactlyInAnyOrderElementsOf(libraries(found, "artifacts"))
                .contains("core 1+a", "jackson-core 2.18.2");
        assertThat(listed(bill, "dependencies").map(String::valueOf))
                .anyMatch(one -> one.matches(".*ref.:.pkg:maven/fx/core@1%2Ba.*dependsOn[^,]*jackson-databind[^,]*"));
        assertThat(modules.entry(jar, "META-INF/MANIFEST.MF"))
                .contains("Sbom-Location: META-INF/sbom/application.cdx.json");
        assertThat(List.of(
                        modules.entry(jar, "META-INF/sbom/application.cdx.json"),
                        kit.read("../repo/fx/demo/1+a/demo-1+a-cyclonedx.json")))
                .containsOnly(bill);
        kit.run("sbom").upToDate(":sbom");
        kit.run("sbom", "--rerun");
        assertThat(kit.read(BILL)).isEqualTo(bill);
    }

    @Test
    void aLicenceThatIsUnknownOrNotAllowedFailsCheckAndTheNoticesShip() {
        modules.withPom(
                        "parent",
                        "1",
                        "<packaging>pom</packaging><licenses><license><name>The MIT License</name></license></licenses>")
                .withPom(
                        "free",
                        "1",
                        "<parent><groupId>fx</groupId><artifactId>parent</artifactId><version>1</version></parent>")
                .withPom(
                        "copyleft",
                        "1",
                        "<licenses><license><name>GNU Affero General Public License v3.0</name></license></licenses>")
                .add("nameless", "1");
        modules.jar(
                Modules.path("copyleft", "1", ".jar"),
                Map.of("META-INF/LICENSE", "Its own terms", "META-INF/NOTICE.txt", "Thanks to all"));
        // The tool comes from Maven Central, and these libraries must not stay in the user's local repository.
        kit.write("src/main/java/Main.java", "class Main { public static void main(String[] x) {} }")
                .write("kit.properties", "systemProp.maven.repo.local=../m2\n");
        kit.build("""
                project.repositories().maven("../repo").exclusivelyForGroups("fx").central();
                var app = project.apply(JavaApplication.class);
                app.mainClass.set("Main");
                app.dependencies.implementation("fx:free:1").runtimeOnly("fx:copyleft:1").runtimeOnly("fx:nameless:1");
                var licenses = project.apply(kit.quality.Licenses.class);
                licenses.allowed.add(project.property("id").orElse("MIT")); // ALLOWED
                if (project.property("bought").isPresent()) licenses.exceptions.put("fx:*", "bought");
                """);
        kit.tryRun("check")
                .exits(1)
                .says("fx:copyleft:1: AGPL-3.0", "fx:nameless:1: its POM names no licence")
                .neverSays("fx:free");
        kit.tryRun("check", "-Pid=The MIT License").exits(1).says(kit.line("ALLOWED"), "Did you mean MIT?");
        kit.run("check", "fatJar", "-Pbought").says("no licence text for fx:nameless:1");
        assertThat(kit.read("build/reports/licenses.txt"))
                .contains("fx:free:1: MIT (The MIT License)\n", "an exception: bought");
        assertThat(modules.entry("build/libs/demo-all.jar", "META-INF/THIRD-PARTY-NOTICES.txt"))
                .contains("Its own terms", "Thanks to all", "Permission is hereby granted");
    }
}
