package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A release of several projects, with a BOM and signatures that gpg checks. */
class ReleasingTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeEach
    void library() {
        kit.write("core/src/main/java/p/A.java", "package p; /** A. */ public class A {}")
                .write("bom/.keep", "")
                .write("schema.json", "{}");
        kit.build("""
                project.group().set("fx");
                project.version().set(project.property("v").orElse("1.0"));
                project.apply(kit.ship.CentralPortal.class);
                var core = project.subproject("core").apply(JavaLibrary.class);
                if (project.property("needs").isPresent()) core.dependencies.runtimeOnly(project.property("needs").get());
                core.project().apply(MavenPublishing.class).file(Provider.of(project.file("schema.json")), "schema", "json");
                project.subproject("bom").apply(kit.ship.Bom.class);
                for (Project each : List.of(core.project(), project.subproject("bom"))) {
                    each.description().set("A library.");
                    var publishing = each.apply(MavenPublishing.class).signWith(project.environment("KEY")).addToPom("<inceptionYear>2020</inceptionYear>")
                            .license("MIT", "https://example.com/mit").developer("Team", "team@example.com").alsoTo("one", "../../one").alsoTo("two", "../../two");
                    publishing.url.set("https://example.com");
                    publishing.scm.set("https://example.com/demo.git");
                }
                """);
    }

    private Result gpg(String arguments) {
        return kit.launch(
                        ".",
                        "sh",
                        "-c",
                        "mkdir -p -m 700 ../gpg && gpg --homedir ../gpg --batch --pinentry-mode loopback --passphrase word "
                                + arguments)
                .await()
                .exits(0);
    }

    private void refusesASubkeyOfADeadKey() {
        String past = "--faked-system-time 20200101T000000 ";
        for (String user : List.of("expired", "revoked")) {
            gpg(past + "--quick-generate-key " + user + "@example.com ed25519 cert "
                    + (user.equals("expired") ? "1d" : "never"));
            String id =
                    gpg("--with-colons --list-keys " + user + "@").out().replaceFirst("(?s).*?\\nfpr:+(\\w+):.*", "$1");
            gpg("--faked-system-time 20200101T010000 --quick-add-key " + id + " ed25519 sign never");
            if (user.equals("revoked")) {
                kit.write(
                        "../revocation",
                        kit.read("../gpg/openpgp-revocs.d/" + id + ".rev").replace(":-----BEGIN", "-----BEGIN"));
                gpg("--import ../revocation");
            }
            kit.launch(
                            ".",
                            "env",
                            "KEY=" + gpg("--armor --export-secret-keys " + id).out(),
                            Sandbox.java(),
                            "-jar",
                            Sandbox.KIT_JAR.toString(),
                            "run",
                            ":bom:publish",
                            "-Pv=9")
                    .await()
                    .exits(1)
                    .says("neither expired nor been revoked");
        }
    }

    @Test
    void theBundleHoldsThisReleaseAloneWithSignaturesThatGpgAccepts() {
        Installed.program("gpg");
        kit.tryRun("centralBundle").exits(1).says("signWith");
        try {
            gpg("--quick-generate-key team@example.com ed25519 sign never");
            kit.env("KEY", gpg("--armor --export-secret-keys").out());
            kit.tryRun("centralBundle", "-PsigningPassphrase=wrong").exits(1).says("signingPassphrase");
            kit.env("KIT_PROJECT_signingPassphrase", "word")
                    .run("centralBundle", "publish", "-v")
                    .neverSays("PRIVATE KEY");
            for (String file : List.of(
                    "core/1.0/core-1.0.jar",
                    "core/1.0/core-1.0.module",
                    "core/1.0/core-1.0-schema.json",
                    "bom/1.0/bom-1.0.pom")) {
                gpg("--verify ../one/fx/" + file + ".asc ../two/fx/" + file);
            }
            kit.run("publish");
            refusesASubkeyOfADeadKey();
        } finally {
            kit.launch(".", "gpgconf", "--homedir", "../gpg", "--kill", "all").await();
        }
        assertThat(kit.read("../one/fx/bom/1.0/bom-1.0.pom").replaceAll(">\\s+<", "><"))
                .contains(
                        "<packaging>pom</packaging>",
                        "<inceptionYear>2020<",
                        "<dependencyManagement><dependencies>" + Modules.needs("core", "1.0"));
        kit.run("centralBundle", "-Pv=1.1");
        assertThat(kit.entries("build/central/demo-1.1.zip"))
                .allMatch(name -> name.contains("/1.1/"))
                .contains(
                        "fx/core/1.1/core-1.1-javadoc.jar.asc",
                        "fx/core/1.1/core-1.1-sources.jar.sha1",
                        "fx/bom/1.1/bom-1.1.pom.md5");
        kit.tryRun("centralBundle", "-Pv=2-SNAPSHOT").exits(1).says("no snapshot");
        kit.tryRun("centralBundle", "-Pneeds=fx:other:1-SNAPSHOT").exits(1).says("fx:other:1-SNAPSHOT");
    }
}
