package kit.tests.benchmark;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Sets each tool up at its fastest in a directory of its own, with its resident process on and its output cache off. */
record Tools(Path base) {
    private static final String MILL = "com.lihaoyi:mill-dist-native-linux-amd64:1.1.5:exe";

    private static final String MILL_ON_JVM = "com.lihaoyi:mill-dist:1.1.5:exe";

    /** Writes a project with every tool's build files. */
    interface Project {
        void write(Path dir) throws IOException;
    }

    Path fetch(String coordinates) throws IOException {
        Path dir = Files.createDirectories(base.resolve("downloads").resolve(coordinates.replace(':', '-')));
        if (dir.toFile().list().length == 0) {
            Shell.run(
                    dir,
                    List.of(
                            "mvn",
                            "-B",
                            "-q",
                            "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy",
                            "-Dartifact=" + coordinates,
                            "-DoutputDirectory=" + dir));
        }
        return dir.resolve(dir.toFile().list()[0]);
    }

    Path place(String work, String tool, Project project) throws IOException {
        Path dir = Files.createDirectories(base.resolve(work).resolve(tool));
        project.write(dir);
        return dir;
    }

    static List<String> javaJar() {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Path.of("kit-runner/target/kit.jar").toAbsolutePath().toString());
    }

    /** The command that users get from the archive, which the first call unpacks. */
    private List<String> installed() throws IOException {
        Path archive;
        try (DirectoryStream<Path> found = Files.newDirectoryStream(Path.of("kit-runner/target"), "kit-[0-9]*.zip")) {
            archive = StreamSupport.stream(found.spliterator(), false)
                    .max(Comparator.comparingLong(zip -> zip.toFile().lastModified()))
                    .orElseThrow();
        }
        Path dir = Files.createDirectories(base.resolve("installed/kit"));
        Path command = dir.resolve(archive.getFileName().toString().replace(".zip", "/bin/kit"));
        if (!Files.exists(command)) {
            Shell.run(dir, List.of("unzip", "-q", archive.toAbsolutePath().toString()));
        }
        return List.of(command.toString());
    }

    Tool kit(Path dir, String... goal) throws IOException {
        return new Tool(
                "kit",
                dir,
                installed(),
                Stream.concat(Stream.of("run"), Stream.of(goal)).toList(),
                List.of("run", "clean"),
                List.of("stop"),
                List.of("build", ".kit", "../kit-home"),
                text -> text.replaceFirst(
                        "/\\*EDIT\\*/.*", "/*EDIT*/ project.tasks().register(\"t" + System.nanoTime() + "\");"),
                "Build.java");
    }

    private static Tool gradle(Path dir, String goal) {
        return new Tool(
                "Gradle",
                dir,
                List.of(
                        "gradle",
                        "--daemon",
                        "--parallel",
                        "--configuration-cache",
                        "--offline",
                        "-Dorg.gradle.jvmargs=-Xmx2g"),
                List.of(goal),
                List.of("clean"),
                List.of("--stop"),
                List.of(),
                text -> text + "\ntask t" + System.nanoTime(),
                "build.gradle");
    }

    /** On two cores, a build takes Maven about a third less time without the optimizing compiler. */
    static Tool maven(String program, Path dir, String... goal) {
        return new Tool(
                "Maven",
                dir,
                List.of("env", "MAVEN_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC", program, "-B", "-q"),
                List.of(goal),
                List.of(),
                List.of(),
                List.of("target"),
                text -> text,
                "pom.xml");
    }

    /** The native launcher trusts only its built-in certificates, so the JVM one fetches what both need. */
    private void fetchForMill(Path dir, String needing) throws IOException {
        for (String goal : List.of(needing, "clean", "shutdown")) {
            Shell.run(dir, List.of("java", "-jar", fetch(MILL_ON_JVM).toString(), "--ticker", "false", goal));
        }
    }

    private Tool mill(Path dir, String goal) throws IOException {
        Path mill = fetch(MILL);
        mill.toFile().setExecutable(true);
        return new Tool(
                "Mill",
                dir,
                List.of(mill.toString(), "--ticker", "false"),
                List.of(goal),
                // Without arguments, `clean` also ends Mill's compiler worker, and the next build starts cold.
                List.of("clean", "__.compile", "__.jar"),
                List.of("shutdown"),
                List.of(),
                text -> text.replaceFirst("/\\*EDIT\\*/.*", "/*EDIT*/ def t" + System.nanoTime() + " = Task { 1 }"),
                "build.mill");
    }

    List<Tool> forTests(String work, Project project) throws IOException {
        fetchForMill(place(work, "mill-fetched", project), "test");
        return new ArrayList<>(List.of(
                kit(place(work, "kit", project), "test", "--no-cache"), mill(place(work, "mill", project), "test")));
    }

    List<Tool> forJava(String work, Project project) throws IOException {
        List<Tool> tools = new ArrayList<>(List.of(kit(place(work, "kit", project), "jar", "--no-cache")));
        if (!Files.exists(base.resolve("mill-fetched"))) {
            Path tiny = base.resolve("mill-fetched/project");
            Projects.modules(tiny, 1, 1);
            fetchForMill(tiny, "__.jar");
        }
        tools.add(mill(place(work, "mill", project), "__.jar"));
        if (Shell.has("gradle")) {
            tools.add(gradle(place(work, "gradle", project), "jar"));
        }
        if (Files.exists(tools.get(0).dir().resolve("pom.xml"))) {
            tools.add(maven("mvn", place(work, "maven", project), "package"));
        }
        return tools;
    }

    List<Tool> forTasks(int count) throws IOException {
        Project project = dir -> Projects.tasks(dir, count);
        List<Tool> tools = new ArrayList<>(List.of(kit(place("tasks", "kit", project), "all", "--no-cache", "-q")));
        if (Shell.has("ninja")) {
            tools.add(new Tool(
                    "ninja",
                    place("tasks", "ninja", project),
                    List.of("ninja"),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    text -> text,
                    ""));
        }
        if (Shell.has("gradle")) {
            tools.add(gradle(place("tasks", "gradle", project), "all"));
        }
        return tools;
    }
}
