package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import kit.api.platform.CommandLines;
import kit.api.platform.Platform;
import kit.api.platform.WholeFiles;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.JvmOpenings;

/** The command line that starts a resident process, less its own arguments. */
public final class JvmCommand {
    /**
     * The newest Java version on which the experimental options were tested. A later JVM may lack one, and would then
     * not start.
     */
    private static final int NEWEST_TRIED = 25;

    /** With this few cores, the JVM's optimizing compiler competes with the build for them. */
    private static final int FEW_CORES = 4;

    /** A single build is too short to gain from the optimizing compiler. */
    private static final List<String> QUICK_COMPILER_ONLY = List.of("-XX:TieredStopAtLevel=1");

    /** Less inlining lets the JIT finish compiling javac sooner, at no cost to javac's speed. */
    private static final List<String> LITTLE_INLINING =
            List.of("-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500");

    /**
     * G1 is the only collector that returns nearly all of the heap when the process is idle. By default it grows the
     * heap once collecting takes a few percent of the time or 60% of the heap is in use, as whenever a large model is made.
     */
    private static final List<String> SMALL_G1 =
            List.of("-XX:+UseG1GC", "-XX:MaxNewSize=512m", "-XX:GCTimeRatio=1", "-XX:MinHeapFreeRatio=15");

    private JvmCommand() {}

    /** The options go into the file, which only this user may read. See {@link UserOptions}. */
    static List<String> of(Installation kit, boolean singleUse, String userArgs, Path optionsFile) throws IOException {
        // In a session of its own, the process gets no Ctrl-C or hang-up from the terminal that started it.
        List<String> command = new ArrayList<>(Platform.inOwnSession());
        command.add(Platform.jdkTool(Path.of(System.getProperty("java.home")), "java")
                .toString());
        Map<String, String> environment = Environment.variables();
        List<String> early = new ArrayList<>();
        for (String variable : UserOptions.EARLY_VARIABLES) {
            early.addAll(UserOptions.in(variable, environment));
        }
        List<String> late = UserOptions.in(UserOptions.LATE_VARIABLE, environment);
        List<String> options = new ArrayList<>(early);
        options.addAll(options(kit, singleUse, userArgs, early + " " + late));
        options.addAll(late);
        List<String> inFile = new ArrayList<>();
        List<String> otherFiles = new ArrayList<>();
        for (String option : options) {
            // One argument file cannot name another.
            (option.startsWith("@") ? otherFiles : inFile).add(option);
        }
        Charset charset = Environment.isAsciiLocale() ? UTF_8 : CommandLines.charset();
        Files.write(optionsFile, CommandLines.argumentFile(inFile).getBytes(charset));
        command.add("@" + optionsFile);
        command.addAll(otherFiles);
        StringJoiner classpath = new StringJoiner(File.pathSeparator);
        for (Path jar : kit.classpath()) {
            classpath.add(jar.toString());
        }
        command.addAll(List.of("-cp", classpath.toString(), "kit.runner.cli.ResidentMain"));
        return command;
    }

    private static List<String> options(Installation kit, boolean singleUse, String userArgs, String ofEnvironment) {
        List<String> command = new ArrayList<>();
        command.add("-Dfile.encoding=UTF-8");
        command.add("-Djava.awt.headless=true");
        // Keeps the stack trace of every exception, since kit finds the failing line of the build in it.
        command.add("-XX:-OmitStackTraceInFastThrow");
        if (!(userArgs + " " + ofEnvironment).matches("(?s).*\\+Use\\w+GC\\b.*")) {
            command.addAll(singleUse ? List.of("-XX:+UseSerialGC") : SMALL_G1);
            if (!singleUse && Runtime.version().feature() <= NEWEST_TRIED) {
                // Otherwise G1 doubles the heap whenever a large build collects often, and fills it with garbage.
                command.addAll(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:G1ExpandByPercentOfAvailable=1"));
            }
        }
        if (Platform.hasHugePages()) {
            command.add("-XX:+UseTransparentHugePages");
        }
        // With less, loading a first build's classes would trigger a full collection.
        command.add("-XX:MetaspaceSize=64m");
        if (Runtime.getRuntime().availableProcessors() <= FEW_CORES) {
            command.addAll(singleUse ? QUICK_COMPILER_ONLY : LITTLE_INLINING);
        }
        if (WholeFiles.isAsSealed(classData(kit)) && !userArgs.contains("Archive")) {
            command.add("-XX:SharedArchiveFile=" + classData(kit));
        }
        // The agent observes what tasks read. It is left out if the JVM is to write a class-data archive, which fails
        // with an agent, or if its path contains '=', at which -javaagent ends the path.
        String agent = kit.dir().resolve("kit-runner.jar").toString();
        if (ModuleLayer.boot().findModule("java.instrument").isPresent()
                && !userArgs.contains("ArchiveClassesAtExit")
                && !agent.contains("=")) {
            command.add("-javaagent:" + agent);
        }
        // To give each build its client's environment.
        command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
        command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
        command.add("--add-opens=java.base/java.io=ALL-UNNAMED");
        // To read a file's change time without a map of its attributes.
        command.add("--add-opens=java.base/sun.nio.fs=ALL-UNNAMED");
        command.addAll(JvmOpenings.ofJavac());
        if (!userArgs.isEmpty()) {
            command.addAll(List.of(userArgs.split("\\s+", -1)));
        }
        command.addAll(heapOfClient());
        return command;
    }

    /** The class-data archive for this kit on this JDK, which may not have been made yet. The JVM ignores one that is unfit. */
    public static Path classData(Installation kit) {
        String jdk = System.getProperty("java.home") + System.getProperty("java.vm.version");
        return kit.dir().resolve("classes-" + Integer.toHexString(jdk.hashCode()) + ".jsa");
    }

    /** The client's heap options. A user who writes {@code java -Xmx2g -jar kit.jar} means them for the build. */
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
