package kit.runner.client;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import kit.runner.settings.Installation;

/** The command line that starts a resident process, less its own arguments. */
public final class JvmCommand {
    /** Annotation processors and compiler plugins, such as Lombok and Error Prone, reach into these. */
    private static final List<String> JAVAC_PACKAGES =
            List.of("api", "code", "comp", "file", "jvm", "main", "model", "parser", "processing", "tree", "util");

    /** With no more than these, the JVM's optimizing compiler takes its time from the build. */
    private static final int FEW_CORES = 4;

    /** The optimizing compiler takes more from a single build than it gives back. */
    private static final List<String> QUICK_COMPILER_ONLY = List.of("-XX:TieredStopAtLevel=1");

    /** It is then done far sooner with javac, which runs no slower for it. */
    private static final List<String> LITTLE_INLINING =
            List.of("-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500");

    private JvmCommand() {}

    static List<String> of(Installation kit, boolean singleUse, String userArgs) {
        List<String> command = new ArrayList<>();
        // In a session of its own, it is spared the Ctrl-C and the hang-up of the terminal that happened to start it.
        if (new File("/usr/bin/setsid").canExecute()) {
            command.add("/usr/bin/setsid");
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Dfile.encoding=UTF-8");
        command.add("-Djava.awt.headless=true");
        // A build's own exception must always have its stack trace, which is where its line comes from.
        command.add("-XX:-OmitStackTraceInFastThrow");
        if (!(userArgs + " " + System.getenv("JAVA_TOOL_OPTIONS") + " " + System.getenv("JDK_JAVA_OPTIONS"))
                .matches("(?s).*\\+Use\\w+GC\\b.*")) {
            // G1 grows the heap as a large build needs it, and alone gives nearly all of it back when the process
            // rests.
            command.addAll(singleUse ? List.of("-XX:+UseSerialGC") : List.of("-XX:+UseG1GC", "-XX:MaxNewSize=512m"));
        }
        if (new File("/sys/kernel/mm/transparent_hugepage").exists()) {
            command.add("-XX:+UseTransparentHugePages");
        }
        // Or the classes of a first build would set off a full collection.
        command.add("-XX:MetaspaceSize=64m");
        if (Runtime.getRuntime().availableProcessors() <= FEW_CORES) {
            command.addAll(singleUse ? QUICK_COMPILER_ONLY : LITTLE_INLINING);
        }
        if (classData(kit).toFile().exists() && !userArgs.contains("Archive")) {
            command.add("-XX:SharedArchiveFile=" + classData(kit));
        }
        // To give each build its client's environment.
        command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
        command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
        // To read a file's change time quickly.
        command.add("--add-opens=java.base/sun.nio.fs=ALL-UNNAMED");
        if (ModuleLayer.boot().findModule("jdk.compiler").isPresent()) {
            for (String name : JAVAC_PACKAGES) {
                command.add("--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
            }
        }
        if (!userArgs.isEmpty()) {
            command.addAll(List.of(userArgs.split("\\s+", -1)));
        }
        command.addAll(heapOfClient());
        StringJoiner classpath = new StringJoiner(File.pathSeparator);
        for (Path jar : kit.classpath()) {
            classpath.add(jar.toString());
        }
        command.addAll(List.of("-cp", classpath.toString(), "kit.runner.resident.Resident"));
        return command;
    }

    /** The class-data archive for this kit on this JDK, which may not have been made yet. The JVM ignores one that is unfit. */
    public static Path classData(Installation kit) {
        String jdk = System.getProperty("java.home") + System.getProperty("java.vm.version");
        return kit.dir().resolve("classes-" + Integer.toHexString(jdk.hashCode()) + ".jsa");
    }

    /** Someone who writes {@code java -Xmx2g -jar kit.jar} means the build. */
    private static List<String> heapOfClient() {
        for (String argument : ProcessHandle.current().info().arguments().orElse(new String[0])) {
            if (argument.equals("-jar")) {
                break;
            }
            if (argument.startsWith("-Xmx")) {
                return List.of(argument);
            }
        }
        return List.of();
    }
}
