package kit.runner.engine.worker;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.WorkerSpec;
import kit.api.platform.CommandLines;
import kit.jdk.Jdk;
import kit.jdk.launch.ChildJvm;
import kit.jdk.launch.JvmArguments;
import kit.jvm.agent.JobObserver;
import kit.runner.client.settings.JvmOpenings;
import kit.runner.engine.worker.child.Messages;
import kit.runner.engine.worker.child.WorkerMain;
import org.objectweb.asm.ClassReader;

/** How to start a worker. Two workers with equal commands can stand in for each other. */
record WorkerCommand(Jdk jdk, Path workingDir, List<String> jvmArgs, Map<String, String> environment) {
    /** Shell variables that differ from one invocation of kit to the next, and do not matter to a tool. */
    private static final Set<String> OF_THE_SHELL = Set.of("_", "PWD", "OLDPWD", "SHLVL");

    /** The system properties that decide how a tool reaches a server. */
    private static final Pattern NETWORK =
            Pattern.compile("(https?\\.(proxy|nonProxy)|javax\\.net\\.ssl\\.|aether\\.).*");

    private static final int FEW_CORES = 4;

    /** With this process's environment and network settings. */
    static WorkerCommand of(WorkerSpec spec, Path workingDir) {
        List<String> all = new ArrayList<>();
        new TreeSet<>(System.getProperties().stringPropertyNames())
                .stream()
                        .filter(NETWORK.asMatchPredicate())
                        .forEach(name -> all.add("-D" + name + "=" + System.getProperty(name)));
        all.addAll(spec.jvmArgs.get());
        return new WorkerCommand(
                Jdk.of(spec.javaHome),
                workingDir,
                all,
                Map.copyOf(Maps.filterKeys(System.getenv(), name -> !OF_THE_SHELL.contains(name))));
    }

    /** Starts a worker whose files go into the directory, which only this user may read. */
    ChildJvm start(Path dir) throws IOException {
        List<String> options = new ArrayList<>(List.of(
                // With few cores, the JIT's optimizing compiler costs most tools more time than it saves.
                "-XX:TieredStopAtLevel=" + (Runtime.getRuntime().availableProcessors() <= FEW_CORES ? 1 : 4),
                "-Dsun.misc.unsafe.memory.access=allow",
                "--enable-native-access=ALL-UNNAMED"));
        options.addAll(JvmArguments.PRINT_UTF_8);
        if (jvmArgs.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        options.addAll(JvmOpenings.ofJavac());
        options.addAll(jvmArgs);
        List<Path> classpath = Stream.of(WorkerMain.class, JobObserver.class, ClassReader.class)
                .map(JvmArguments::locationOf)
                .toList();
        if (Files.isRegularFile(classpath.get(0))) {
            JvmArguments.agent(jdk, classpath.get(0), workingDir).ifPresent(options::add);
        }
        options.addAll(List.of("-cp", JvmArguments.searchPath(classpath)));
        String java = JvmArguments.java(jdk);
        Path file = CommandLines.writeForLauncher(dir.resolve(Messages.OPTIONS), options);
        List<String> line = List.of(
                java,
                "@" + file,
                WorkerMain.class.getName(),
                ChildJvm.messageFile(dir).toString());
        return new ChildJvm(line, workingDir, environment, dir, ChildJvm.Errors.TO_OUTPUT_FILE);
    }
}
