package kit.runner.server.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.api.platform.Deleter;
import kit.api.platform.OpenFiles;
import kit.api.platform.Platform;
import kit.api.platform.WholeFiles;
import kit.jdk.Jdk;
import kit.jdk.launch.ChildJvm;
import kit.jdk.launch.JvmArguments;
import kit.runner.client.JvmCommand;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.storage.disk.Directories;

/**
 * Makes the class-data archive that shortens cold starts. It builds a tiny library in a JVM that records the classes it
 * loads. That takes longer than it saves once, so no build waits for it.
 */
public final class ClassDataArchive {
    private static final String ARCHIVE = "classes.jsa";
    private static final Map<String, String> PROJECT = Map.of(
            PropertiesFile.NAME,
            "kit.root=true\nkit.observe=false\nkit.jvmArgs=-XX:ArchiveClassesAtExit=" + ARCHIVE,
            "src/main/resources/a.txt",
            "a",
            "src/main/java/a/A.java",
            """
                    package a;
                    import java.util.*;
                    /** A little of everything, so that most of javac is loaded. */
                    public class A<T extends Comparable<T>> implements AutoCloseable {
                        enum Kind { ONE, TWO }
                        record Pair(int left, String right) {}
                        @Override public void close() {}
                        String all(List<? extends T> items, Kind kind) throws Exception {
                            try (var a = new A<String>() {}) {
                                for (T item : items) assert item != null;
                                return switch (kind) { case ONE -> "" + items.stream().map(i -> i).map(Object::toString).count(); default -> ""; };
                            }
                        }
                    }
                    """,
            Scripts.BUILD_FILE,
            """
                    import kit.api.*;
                    public class Build implements BuildScript {
                        public void configure(Project project) {
                            project.apply(kit.jvm.JavaApplication.class).jar.configure(t -> t.doLast(x -> {}));
                        }
                    }
                    """);

    private ClassDataArchive() {}

    /** Returns whether the archive is there afterwards. An interrupt ends it. */
    public static boolean create(Installation kit) throws IOException, InterruptedException {
        if (WholeFiles.isAsSealed(JvmCommand.classData(kit))) {
            return true;
        }
        Path dir = kit.dir().resolve("class-data-" + ProcessHandle.current().pid());
        try {
            for (Map.Entry<String, String> file : PROJECT.entrySet()) {
                Directories.create(requireNonNull(dir.resolve(file.getKey()).getParent()));
                Files.writeString(dir.resolve(file.getKey()), file.getValue());
            }
            if (!build(kit, dir) || !Files.exists(dir.resolve(ARCHIVE))) {
                return false;
            }
            WholeFiles.seal(dir.resolve(ARCHIVE), JvmCommand.classData(kit));
            OpenFiles.replace(dir.resolve(ARCHIVE), JvmCommand.classData(kit));
            return true;
        } finally {
            Deleter.deleteTree(dir);
        }
    }

    private static boolean build(Installation kit, Path dir) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Platform.atLowestPriority());
        command.addAll(List.of(
                Jdk.running().tool("java").toString(),
                "-cp",
                JvmArguments.searchPath(kit.classpath()),
                "kit.runner.client.Main",
                "run",
                "jar",
                "--no-daemon",
                "--summary",
                "summary.json"));
        Map<String, String> environment = Platform.environment(System.getenv());
        environment.keySet().removeIf(name -> name.startsWith("KIT_"));
        environment.put("KIT_HOME", dir.resolve("home").toString());
        // An interrupt kills the JVM, which would otherwise write its archive on the way out.
        try (ChildJvm jvm = new ChildJvm(
                command, dir, environment, Directories.create(dir.resolve("jvm")), ChildJvm.Errors.TO_OUTPUT_FILE)) {
            return jvm.awaitExit(Long.MAX_VALUE).orElseThrow() == 0;
        }
    }
}
