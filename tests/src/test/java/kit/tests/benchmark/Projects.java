package kit.tests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The benchmark's projects, and the edits to them. */
final class Projects {
    static final String STRING_UTILS = "src/main/java/org/apache/commons/lang3/StringUtils.java";
    static final String BASE_CLASS = "m0/src/main/java/m0/C0.java";

    static final String MILL = "//| mill-jvm-version: system\npackage build\nimport mill.*, javalib.*\n";

    private Projects() {}

    static void kitBuild(Path dir, String body, String members) throws IOException {
        Shell.write(
                dir.resolve("Build.java"),
                "import java.nio.file.*;\nimport kit.api.*;\nimport kit.jvm.*;\npublic class Build implements BuildScript {\n"
                        + "public void configure(Project project) {\n" + body + "\n/*EDIT*/\n}\n" + members + "}\n");
    }

    static void commonsLang(Path dir, Tools tools) throws IOException {
        try (ZipFile sources = new ZipFile(tools.fetch("org.apache.commons:commons-lang3:3.17.0:jar:sources")
                .toFile())) {
            for (ZipEntry entry : sources.stream()
                    .filter(entry -> entry.getName().endsWith(".java"))
                    .toList()) {
                Shell.write(
                        dir.resolve("src/main/java").resolve(entry.getName()),
                        new String(sources.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        kitBuild(dir, "project.apply(JavaLibrary.class);", "");
        Shell.write(dir.resolve("build.mill"), MILL + "object `package` extends MavenModule {\n  /*EDIT*/\n}\n");
        Shell.write(dir.resolve("build.gradle"), "apply plugin: 'java'\ncompileJava.options.encoding = 'UTF-8'\n");
        Shell.write(dir.resolve("settings.gradle"), "");
        Shell.write(dir.resolve("pom.xml"), """
                <project><modelVersion>4.0.0</modelVersion><groupId>b</groupId><artifactId>lang</artifactId><version>1</version>
                  <properties><maven.compiler.release>17</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
                  <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin></plugins></build>
                </project>
                """);
    }

    /** The modules form a binary tree with m0 at its root, and each sees all above it. */
    static void modules(Path dir, int modules, int classes) throws IOException {
        StringBuilder mill = new StringBuilder(MILL);
        StringBuilder gradle = new StringBuilder("subprojects { apply plugin: 'java-library' }\n");
        for (int m = 0; m < modules; m++) {
            int parent = (m - 1) / 2;
            for (int c = 0; c < classes; c++) {
                String callee =
                        c > 0 ? "new C" + (c - 1) + "().text(n)" : m > 0 ? "new m" + parent + ".C0().text(n)" : "\"\"";
                Shell.write(
                        dir.resolve("m%d/src/main/java/m%d/C%d.java".formatted(m, m, c)), """
                        package m%d;
                        import java.util.*;
                        public class C%d {
                            private final List<String> seen = new ArrayList<>();
                            public String text(int n) {
                                for (int i = 0; i < n; i++) seen.add("item " + i);
                                return "start" + %s + seen.stream().map(String::trim).count();
                            }
                        }
                        """.formatted(m, c, callee));
            }
            mill.append("object m%d extends MavenModule { def moduleDeps = Seq(%s) }%n"
                    .formatted(m, m == 0 ? "" : "m" + parent));
            gradle.append(
                    m == 0 ? "" : "project(':m%d') { dependencies { api project(':m%d') } }%n".formatted(m, parent));
        }
        kitBuild(dir, """
                for (int m = 0; m < %d; m++) {
                    var lib = project.subproject("m" + m).apply(JavaLibrary.class);
                    if (m > 0) lib.dependencies.api(project.project(":m" + (m - 1) / 2));
                    /*MODULE*/
                }""".formatted(modules), "");
        Shell.write(dir.resolve("build.mill"), mill.toString());
        Shell.write(dir.resolve("build.gradle"), gradle.toString());
        Shell.write(dir.resolve("settings.gradle"), "(0..<" + modules + ").each { include \"m$it\" }\n");
    }

    /** Each task copies one file. */
    static void tasks(Path dir, int count) throws IOException {
        StringBuilder ninja = new StringBuilder("rule cp\n  command = cp $in $out\n");
        for (int i = 0; i < count; i++) {
            Shell.write(dir.resolve("in/" + i), "file " + i);
            ninja.append("build build/out/%d: cp in/%d%n".formatted(i, i));
        }
        Shell.write(dir.resolve("build.ninja"), ninja.toString());
        kitBuild(dir, """
                for (int i = 0; i < %d; i++) {
                    String name = "" + i;
                    project.tasks().register("t" + name, One.class, t -> { t.in.set("in/" + name); t.out.set("build/out/" + name); });
                }
                project.tasks().register("all", t -> t.dependsOn(project.tasks().withType(One.class)));""".formatted(count), """
                static class One extends Task {
                    @InputFile final PathProperty in = PathProperty.empty();
                    @OutputFile final PathProperty out = PathProperty.empty();
                    @TaskAction void copy() throws Exception { Files.copy(in.get(), out.get()); }
                }
                """);
        Shell.write(dir.resolve("settings.gradle"), "");
        Shell.write(dir.resolve("build.gradle"), """
                class One extends DefaultTask {
                    @InputFile File source
                    @OutputFile File target
                    @TaskAction void copy() { target.bytes = source.bytes }
                }
                (0..<%d).each { i -> tasks.create("t$i", One) { source = file("in/$i"); target = file("build/out/$i") } }
                task all(dependsOn: tasks.withType(One))
                """.formatted(count));
    }

    /** Changes a string literal inside a method. */
    static void editBody(Path file) throws IOException {
        replace(file, "\"(start|Minimum abbreviation width is )[0-9]*", "\"$1" + System.nanoTime());
    }

    static void addMethod(Path file) throws IOException {
        replace(file, "}\\s*\\z", "public static int added" + System.nanoTime() + "() { return 1; }\n}\n");
    }

    static void replace(Path file, String regex, String replacement) throws IOException {
        String text = Files.readString(file);
        String changed = text.replaceFirst(regex, replacement);
        if (changed.equals(text)) {
            throw new IllegalStateException("the edit changes nothing in " + file);
        }
        Files.writeString(file, changed);
    }
}
