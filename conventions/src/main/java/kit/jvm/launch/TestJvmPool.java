package kit.jvm.launch;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Project;
import kit.api.platform.OpenFiles;
import kit.jdk.launch.ChildJvm;
import kit.jdk.launch.JvmPool;
import kit.jvm.tools.Jars;

/**
 * Hands out test JVMs. After a build it starts a spare JVM for each of the first test tasks that ran, so that the next run
 * of such a task finds one waiting. A JVM is never used twice. The pool stays warm in the resident process.
 */
public final class TestJvmPool {
    private static final int MOST_SPARES = 2;

    private record Classes(Object stamp, Set<String> names) {}

    private final Path dir;
    private final ClassData classData;
    private final Jars jars = new Jars();
    private final Cache<Path, Classes> classesByJar =
            CacheBuilder.newBuilder().softValues().build();
    private final Set<JvmCommand> wanted = new LinkedHashSet<>();
    private final JvmPool<JvmCommand> spares;

    /** All of the pool's files go into this directory. */
    public TestJvmPool(Path dir) {
        this.dir = dir;
        spares = new JvmPool<>(dir, MOST_SPARES);
        classData = new ClassData(dir.resolve("class-data"));
    }

    /** The pool of the build that the project belongs to. */
    public static TestJvmPool of(Project project) {
        Path dir = project.root().dir().resolve(".kit/test-jvms");
        return project.service("kit.jvm.testJvms", TestJvmPool.class, () -> new TestJvmPool(dir))
                .keepWarm()
                .betweenBuilds(TestJvmPool::startSpares)
                .whenIdle(TestJvmPool::release)
                .get();
    }

    /** Remembers what jars' manifests link to. */
    public Jars jars() {
        return jars;
    }

    /** How to start JVMs for tests with these classes of the project. */
    public JvmCommand commandFor(JvmSpec spec, List<String> projectClasses) throws Exception {
        if (!Files.isDirectory(spec.workingDir())) {
            throw new BuildException("the working directory " + spec.workingDir()
                    + " does not exist\nMake it first, or correct 'workingDir'.");
        }

        return JvmCommand.of(spec, workerJar(), libraries -> anyHas(libraries, projectClasses));
    }

    /** The jar with the classes of {@code kit.jvm.worker} and kit's agent. */
    public synchronized Path workerJar() throws IOException {
        return WorkerJar.in(dir);
    }

    /**
     * Whether a library has one of the project's classes. Its copy in the class-data archive would then be loaded
     * instead of the project's.
     */
    private boolean anyHas(List<Path> libraries, List<String> classes) throws IOException {
        for (Path jar : jars.withLinked(libraries)) {
            Object stamp = Jars.stampOf(jar);
            Classes known = classesByJar.getIfPresent(jar);
            if (known == null || !known.stamp().equals(stamp)) {
                try (ClasspathIndex index = new ClasspathIndex(List.of(jar))) {
                    known = new Classes(stamp, Set.copyOf(index.classNames()));
                }
                classesByJar.put(jar, known);
            }
            if (!Collections.disjoint(known.names(), classes)) {
                return true;
            }
        }
        return false;
    }

    /** A JVM that has run no test: the spare one for this command, or a new one. The caller must close it. */
    public ChildJvm take(JvmCommand command) throws IOException {
        synchronized (this) {
            if (command.lateClasspath() && wanted.size() < MOST_SPARES) {
                wanted.add(command);
            }
        }
        Files.createDirectories(dir);
        Optional<ChildJvm> spare = spares.take(command, "");
        return spare.isPresent() ? spare.get() : start(command);
    }

    /** Fails if the pool's directory is gone, so that a spare JVM never brings back a project that was just deleted. */
    private ChildJvm start(JvmCommand command) throws IOException {
        Path own = spares.newJvmDir();
        List<String> line = command.line(own, classData.options(command, own), classData.classList(command));
        JvmSpec spec = command.spec();
        return new ChildJvm(line, spec.workingDir(), spec.environment(), own, ChildJvm.Errors.TO_ERROR_FILE);
    }

    /** Learns from a JVM that has run its tests which classes to load ahead next time. */
    public void learnFrom(JvmCommand command, ChildJvm jvm) throws IOException {
        classData.takeList(command, jvm.dir());
    }

    synchronized void startSpares() {
        // Ends the spare JVMs of tasks that ran with other settings this time.
        Set<Path> dirs =
                wanted.stream().map(command -> command.spec().workingDir()).collect(Collectors.toSet());
        spares.endKinds(command ->
                !wanted.contains(command) && dirs.contains(command.spec().workingDir()));
        try {
            for (JvmCommand command : wanted) {
                // On Windows a waiting JVM would keep its jars and its working directory from being deleted.
                if (!OpenFiles.BLOCK) {
                    Optional<ChildJvm> present = spares.take(command, "");
                    spares.keep(command, present.isPresent() ? present.get() : start(command));
                }
                classData.dump(command);
            }
        } catch (IOException e) {
            // The next run starts its own JVM, and reports this if it happens again.
        }
        wanted.clear();
    }

    /** Ends the spare JVMs, and deletes what killed processes and earlier versions of kit left. */
    synchronized void release() {
        wanted.clear();

        classData.cancel();
        classesByJar.invalidateAll();
        spares.trim(0);
    }
}
