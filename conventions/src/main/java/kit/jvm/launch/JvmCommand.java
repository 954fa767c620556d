package kit.jvm.launch;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.Condition;
import kit.api.platform.FileNames;
import kit.jdk.launch.JvmArguments;
import kit.jvm.tools.Jars;

/**
 * The command that starts a test JVM, apart from the files of each single JVM. JVMs with equal commands are
 * interchangeable.
 *
 * @param classpath what the JVM starts with
 * @param stamps one for each entry of the classpath, which differs once the entry has been replaced
 * @param lateClasspath whether the project's entries are added only with the job, which a spare JVM needs
 * @param agent whether the JVM gets kit's agent
 */
public record JvmCommand(
        JvmSpec spec,
        List<String> moduleOptions,
        List<Path> classpath,
        List<Object> stamps,
        Path workerJar,
        boolean lateClasspath,
        boolean agent) {

    /** The versions whose class loader {@code kit.jvm.agent.SystemClasspath} knows. */
    private static final Range<Integer> LATE_CLASSPATH_VERSIONS = Range.closed(17, 25);

    /** The {@code shadows} test tells whether one of the jars has a class that the project has too. */
    static JvmCommand of(JvmSpec spec, Path workerJar, Condition<List<Path>> shadows) throws Exception {
        boolean canHaveAgent =
                JvmArguments.agent(spec.jdk(), workerJar, spec.workingDir()).isPresent();
        List<Path> libraries = spec.libraries();
        boolean late = canHaveAgent
                && spec.modes().contains(JvmSpec.Mode.FAST_START)
                && LATE_CLASSPATH_VERSIONS.contains(spec.jdk().feature())
                && JvmOptions.areInert(spec)
                && !shadows.test(ImmutableList.<Path>builder()
                        .addAll(libraries)
                        .add(workerJar)
                        .build());
        ModuleOptions modules = spec.modes().contains(JvmSpec.Mode.MODULAR)
                ? ModuleOptions.of(spec.classpath(), spec.projectEntries())
                : new ModuleOptions(List.of(), late ? libraries : spec.classpath());
        List<Path> classpath = new ArrayList<>(modules.classpath());
        classpath.add(workerJar);
        List<Object> stamps = new ArrayList<>();
        for (Path entry : late ? classpath : List.<Path>of()) {
            stamps.add(Jars.stampOf(entry));
        }
        boolean agent = late || (canHaveAgent && spec.modes().contains(JvmSpec.Mode.OBSERVED));
        return new JvmCommand(spec, modules.options(), classpath, stamps, workerJar, late, agent);
    }

    /** Where JaCoCo writes in the JVM that has this directory. */
    public static Path coverageFile(Path dir) {
        return dir.resolve("coverage.exec");
    }

    /** Whether the JVM records what the tests read. */
    public boolean observes() {
        return agent && spec.modes().contains(JvmSpec.Mode.OBSERVED);
    }

    /** The command line for a JVM whose files lie in {@code dir}. */
    List<String> line(Path dir, List<String> classDataOptions, Path classList) throws IOException {
        return line(
                dir,
                classDataOptions,
                JvmArguments.fitting(spec.jdk(), moduleOptions, classpath, dir.resolve("paths")),
                classList);
    }

    /** The command line for a JVM on a remote execution server. It has the whole classpath, and names no file of the pool's. */
    public List<String> lineForServer(Path dir) {
        List<String> paths = new ArrayList<>(moduleOptions);
        List<Path> whole = lateClasspath
                ? ImmutableList.<Path>builder()
                        .addAll(spec.classpath())
                        .add(workerJar)
                        .build()
                : classpath;
        paths.addAll(List.of("-cp", JvmArguments.searchPath(whole)));
        return line(dir, List.of(), paths, dir.resolve("no-class-list"));
    }

    private List<String> line(Path dir, List<String> classDataOptions, List<String> searchPaths, Path classList) {
        List<String> line = new ArrayList<>(List.of(JvmArguments.java(spec.jdk()), "-ea"));
        line.addAll(JvmArguments.PRINT_UTF_8);
        line.addAll(classDataOptions);
        // JaCoCo splits its options at commas. A relative path avoids any in the checkout's path.
        spec.coverageAgent()
                .ifPresent(jar -> line.add(
                        "-javaagent:" + jar + "=destfile=" + FileNames.relative(spec.workingDir(), coverageFile(dir))));
        line.addAll(spec.options());
        if (agent) {
            // kit's agent comes last, because JaCoCo identifies a class by its original bytes.
            JvmArguments.agent(spec.jdk(), workerJar, spec.workingDir()).ifPresent(line::add);
        }
        line.addAll(searchPaths);
        line.addAll(List.of("kit.jvm.worker.TestWorker", String.valueOf(observes()), classList.toString()));
        return line;
    }
}
