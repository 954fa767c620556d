package kit.runner.engine.worker;

import com.google.common.collect.Maps;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.WorkerSpec;
import kit.api.platform.CommandLines;
import kit.api.platform.Platform;
import kit.jvm.agent.JobObserver;
import kit.runner.client.settings.JvmOpenings;
import kit.runner.engine.worker.child.Messages;
import kit.runner.engine.worker.child.WorkerMain;
import org.objectweb.asm.ClassReader;

/** How to start a worker. Two workers with equal commands can stand in for each other. */
record WorkerCommand(Path javaHome, Path workingDir, List<String> jvmArgs, Map<String, String> environment) {
    /** These differ from one call of kit to the next, and say nothing to a tool. */
    private static final Set<String> OF_THE_SHELL = Set.of("_", "PWD", "OLDPWD", "SHLVL");

    /** They decide how a tool reaches a server. */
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
                spec.javaHome.getOrElse(Path.of(System.getProperty("java.home"))),
                workingDir,
                all,
                Map.copyOf(Maps.filterKeys(System.getenv(), name -> !OF_THE_SHELL.contains(name))));
    }

    /** The worker's files go into the directory, which only this user may read. */
    ProcessBuilder builder(Path dir) throws IOException {
        Path java = Platform.jdkTool(javaHome, "java");
        if (!Files.isExecutable(java)) {
            throw new BuildException(javaHome + " has no bin/java\nName the directory of a JDK in 'javaHome'.");
        }
        List<String> options = new ArrayList<>(List.of(
                // With few cores, the optimizing compiler takes more from most tools than it gives back.
                "-XX:TieredStopAtLevel=" + (Runtime.getRuntime().availableProcessors() <= FEW_CORES ? 1 : 4),
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "-Dsun.misc.unsafe.memory.access=allow",
                "--enable-native-access=ALL-UNNAMED"));
        if (jvmArgs.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        options.addAll(JvmOpenings.ofJavac());
        options.addAll(jvmArgs);
        Path own = locationOf(WorkerMain.class);
        // The JVM splits an agent's path at an equals sign, and the checkout's path may have one.
        String agent = (own.startsWith(workingDir) ? workingDir.relativize(own) : own).toString();
        if (Files.isRegularFile(own) && !agent.contains("=") && canHaveAgent()) {
            options.add("-javaagent:" + agent);
        }
        options.addAll(List.of(
                "-cp",
                Stream.of(own, locationOf(JobObserver.class), locationOf(ClassReader.class))
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator))));
        Path file = CommandLines.writeForLauncher(dir.resolve(Messages.OPTIONS), options);
        ProcessBuilder builder = new ProcessBuilder(
                        java.toString(), "@" + file, WorkerMain.class.getName(), dir.toString())
                .directory(workingDir.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    /** A runtime that was linked without java.instrument would not start. */
    private boolean canHaveAgent() {
        return Files.exists(
                javaHome.resolve(Platform.WINDOWS ? "bin" : "lib").resolve(System.mapLibraryName("instrument")));
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
