package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each kind of archive is started, since one that builds need not run. */
class RunningArchivesTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private String output(String jar) {
        return kit.launch(".", Sandbox.java(), "-jar", "build/libs/" + jar)
                .await()
                .exits(0)
                .out()
                .strip();
    }

    @Test
    void relocationReachesLambdasSwitchesAndConfiguration() {
        kit.write("src/main/java/org/words/Word.java", "package org.words; public record Word(String text) {}")
                .write(
                        "src/main/java/org/words/Rule.java",
                        "package org.words; public interface Rule extends java.io.Serializable { Word apply(Word[] words); }")
                .write("src/main/resources/app.properties", "type=org.words.Word")
                .write("src/main/java/a/Main.java", """
                package a;
                import java.io.*; import org.words.*;
                public class Main {
                    public static void main(String[] x) throws Exception {
                        Word captured = null;
                        Rule loud = words -> captured == null ? new Word(words[0].text().toUpperCase()) : captured;
                        var bytes = new ByteArrayOutputStream();
                        try (var out = new ObjectOutputStream(bytes)) { out.writeObject(loud); }
                        Word word = ((Rule) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).apply(new Word[] {new Word("one")});
                        var settings = new java.util.Properties();
                        settings.load(Main.class.getResourceAsStream("/app.properties"));
                        System.out.println(word.text() + " " + Class.forName(settings.getProperty("type")).getName() + " " + switch (word.getClass().getName()) {
                            case "org.words.Worc", "org.words.Wore" -> "near"; case "org.words.Word" -> "found"; default -> "lost"; });
                    }
                }
                """)
                .build(
                        "var app = project.apply(JavaApplication.class); app.mainClass.set(\"a.Main\"); app.fatJar.configure(t -> t.relocations.put(\"org.words\", \"my.words\"));")
                .run("fatJar");
        assertThat(output("demo-all.jar")).isEqualTo("ONE my.words.Word found");
    }

    @Test
    void versionedClassesRunFromEveryArchiveWhoseBytesAreTheSameEverywhere() {
        kit.write(
                        "src/main/java/a/Main.java",
                        "package a; public class Main { static String mark = \"!\"; public static void main(String[] x) { System.out.println(new Which().name()); } }")
                .write("src/main/java/a/Which.java", "package a; class Which { String name() { return \"base\"; } }")
                .write(
                        "src/main/java17/a/Which.java",
                        "package a; class Which { String name() { return java.util.random.RandomGenerator.getDefault().nextInt(17, 18) + Main.mark; } }")
                .write(
                        "src/test/java/a/WhichTest.java",
                        "package a; class WhichTest { @org.junit.jupiter.api.Test void t() { new Which().name(); } }")
                .build("""
                var app = project.apply(JavaApplication.class);
                app.mainClass.set("a.Main"); app.release.set(11); app.multiRelease(17);
                app.dependencies.runtimeOnly("org.apache.commons:commons-lang3:3.17.0").testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                tasks.withType(JavaCompile.class).configureEach(t -> t.compilerArgs.addAll(List.of("-Xlint:all,-missing-explicit-ctor", "-Werror")));
                project.apply(kit.ship.SpringBoot.class).version.set("3.4.1");
                project.apply(kit.ship.RuntimeImage.class).extraModules.set(List.of());
                project.apply(Coverage.class);
                tasks.register("war", War.class);
                """);
        kit.run("assemble", "fatJar", "runtimeImage", "coverage");
        assertThat(List.of(output("demo-all.jar"), output("demo-boot.jar"))).containsOnly("17!");
        kit.launch(".", "build/image/demo/bin/demo").await().exits(0).says("17!");
        assertThat(kit.entries("build/libs/demo.war"))
                .contains("WEB-INF/lib/demo.jar")
                .noneMatch(name -> name.endsWith(".class"));
        assertThat(kit.read("build/reports/coverage/coverage.csv")).contains(",a,Which,0,");

        Map<String, String> first = kit.contents("build/libs");
        kit.delete("build").env("TZ", "Asia/Tokyo").env("JAVA_TOOL_OPTIONS", "-Duser.language=tr -Duser.country=TR");
        kit.launch(
                        ".",
                        "sh",
                        "-c",
                        "umask 077; exec \"$0\" -jar \"$1\" run assemble fatJar --no-daemon --no-cache",
                        Sandbox.java(),
                        Sandbox.KIT_JAR.toString())
                .await()
                .exits(0);
        assertThat(Maps.difference(first, kit.contents("build/libs"))
                        .entriesInCommon()
                        .keySet())
                .isEqualTo(first.keySet());
    }
}
