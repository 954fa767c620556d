package kit.runner.engine.observe;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import com.google.common.collect.MapMaker;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.api.internal.Failures;
import kit.api.internal.Repeatability;
import kit.jvm.agent.Access;
import kit.jvm.agent.FileListener;
import kit.jvm.agent.Hook;
import kit.jvm.agent.JdkHooks;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Program;
import org.jspecify.annotations.Nullable;

/**
 * Passes each access in this JVM to the {@link Observation} of the work that made it. There is one, because the JDK is
 * patched once. It holds nothing between builds.
 *
 * <p>A thread works for the observation of the thread that created it. A pool's thread works for that of the thread which
 * submitted its current piece of work. An access by any other thread of the build counts for all running observations.
 */
public final class Observer extends FileListener {
    private static final Observer INSTANCE = new Observer();
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final InheritableThreadLocal<Assignment> CURRENT = new InheritableThreadLocal<>();
    /** This thread's previous assignments: one is pushed when a fork-join task starts, and restored when it ends. */
    private static final ThreadLocal<Deque<Assignment>> INTERRUPTED = ThreadLocal.withInitial(ArrayDeque::new);
    /**
     * Name prefixes of the classes to skip on the stack when looking for the code that read an environment variable.
     */
    private static final List<String> BETWEEN = List.of(
            "java.", "jdk.", "kit.jvm.agent.", "kit.runner.engine.observe.", "kit.runner.engine.model.", "kit.api.");

    /**
     * The observation that a thread's accesses count for. The reference is weak, since a pool's thread may outlive the
     * build.
     */
    private record Assignment(WeakReference<@Nullable Observation> observation, boolean isKits) {
        static final Assignment UNKNOWN = new Assignment(new WeakReference<>(null), false);
        static final Assignment KIT = new Assignment(new WeakReference<>(null), true);
    }

    private final Set<Observation> running = ConcurrentHashMap.newKeySet();
    private final Supplier<Optional<String>> obstacle = Suppliers.memoize(this::patch);

    private Observer() {}

    /** Patches the JDK if that has not been done. Returns why it cannot be, to complete "because ...". */
    public static Optional<String> install() {
        return INSTANCE.obstacle.get();
    }

    private Optional<String> patch() {
        Optional<Instrumentation> instrumentation = ObserverAgent.instrumentation();
        if (instrumentation.isEmpty()) {
            return Optional.of("its JVM was started without kit's agent");
        }
        try {
            JdkHooks.listen(instrumentation.get(), allHooks());
            return Optional.empty();
        } catch (IllegalStateException | UnsupportedOperationException e) {
            return Optional.of(Failures.messageOf(e));
        }
    }

    private Map<Hook, BiConsumer<Object, Object>> allHooks() {
        Map<Object, Assignment> submitted = new MapMaker().weakKeys().makeMap();
        Map<Hook, BiConsumer<Object, Object>> hooks = hooks();
        hooks.merge(Hook.PROCESS, (builder, unused) -> Repeatability.broken("starts a program"), BiConsumer::andThen);
        hooks.put(Hook.SUBMIT, (work, unused) -> {
            if (work != null && isListening()) {
                submitted.put(work, assignment());
            }
        });
        hooks.put(Hook.ASSIGN, (work, unused) -> CURRENT.set(submitted.getOrDefault(work, Assignment.UNKNOWN)));
        hooks.put(Hook.ENTER_TASK, (work, unused) -> {
            INTERRUPTED.get().push(requireNonNullElse(CURRENT.get(), Assignment.UNKNOWN));
            CURRENT.set(submitted.getOrDefault(work, Assignment.UNKNOWN));
        });
        hooks.put(
                Hook.LEAVE_TASK,
                (first, second) -> CURRENT.set(INTERRUPTED.get().poll()));
        return hooks;
    }

    /** Runs the work, and records in the observation what it reads. */
    public static <T> T during(Observation observation, Callable<T> work) throws Exception {
        Assignment outer = CURRENT.get();
        CURRENT.set(new Assignment(new WeakReference<>(observation), false));
        INSTANCE.running.add(observation);
        try {
            return work.call();
        } finally {
            INSTANCE.running.remove(observation);
            CURRENT.set(outer);
        }
    }

    /** Runs work of kit's own, whose reads count for no task. Neither do those of the threads that it starts. */
    public static <T> T apart(Callable<T> work) throws Exception {
        Assignment outer = CURRENT.get();
        CURRENT.set(Assignment.KIT);
        try {
            return work.call();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Whether {@link #install} can be expected to succeed. It costs nothing. */
    public static boolean isPossible() {
        return ObserverAgent.instrumentation().isPresent();
    }

    /** The observation that this thread works for. */
    public static Optional<Observation> current() {
        return Optional.ofNullable(INSTANCE.own(INSTANCE.assignment()));
    }

    /**
     * Notes that this thread's work has obtained a service, so that the service's reads count as inputs of that work.
     */
    public static void use(Observation service) {
        INSTANCE.receivers().stream()
                .filter(observation -> !observation.equals(service))
                .forEach(observation -> observation.services().add(service));
    }

    /** Records the file as read by this thread. It is for files that a child process is known to read. */
    public static void read(Path file) {
        note(Access.READ, file);
    }

    /** Records an access by this thread that the JDK's hooks do not show as such. */
    public static void note(Access access, Path file) {
        INSTANCE.unobserved(() -> {
            INSTANCE.file(access, file);
            return file;
        });
    }

    private Assignment assignment() {
        Assignment assigned = requireNonNullElse(CURRENT.get(), Assignment.UNKNOWN);
        return own(assigned) == null && Thread.currentThread().getName().startsWith("kit-") ? Assignment.KIT : assigned;
    }

    private @Nullable Observation own(Assignment assigned) {
        Observation observation = assigned.observation().get();
        return observation != null && running.contains(observation) ? observation : null;
    }

    private Collection<Observation> receivers() {
        Assignment assigned = assignment();
        Observation own = own(assigned);
        return own != null ? List.of(own) : assigned.isKits() ? List.of() : running;
    }

    /** The services that this thread is working in: those whose methods are on its stack, or whose factory started it. */
    private List<Observation> servicesAtWork() {
        Observation creator = assignment().observation().get();
        List<Observation> got = receivers().stream()
                .flatMap(observation -> observation.services().stream())
                .distinct()
                .toList();
        if (got.isEmpty()) {
            return got;
        }
        List<Class<?>> stack = WALKER.walk(frames ->
                frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass).toList());
        return got.stream()
                .filter(service -> service.equals(creator) || stack.stream().anyMatch(service::isServiceCode))
                .toList();
    }

    @Override
    protected boolean isListening() {
        return !running.isEmpty() && !assignment().isKits();
    }

    @Override
    protected void file(Access given, Path path) {
        Access access = Repeatability.isRequired() ? repeatable(given, path) : given;
        boolean certain = own(assignment()) != null;
        boolean inService = false;
        for (Observation observation : receivers()) {
            observation.file(access, path, certain);
            inService |= !observation.services().isEmpty()
                    && path.startsWith(observation.record().root());
        }
        if (inService) {
            servicesAtWork().forEach(service -> service.record().note(access, path));
        }
    }

    /** Stops a write, and a read whose result no file's state decides. Creating a directory that exists only probes it. */
    private static Access repeatable(Access access, Path path) {
        File file = path.toFile();
        if (access == Access.CREATE_DIRECTORY && file.isDirectory()) {
            return Access.PROBE;
        } else if (!access.reads()) {
            Repeatability.broken("changes " + path);
        } else if (path.startsWith("/proc") || path.startsWith("/sys")) {
            Repeatability.broken("reads " + path);
        } else if ((access == Access.READ || access == Access.MEASURE) && !file.isFile() && file.exists()) {
            Repeatability.broken("reads " + path + ", which is not a regular file");
        }
        return access;
    }

    /**
     * Ignores the variables that kit itself reads to find its files and servers, since they do not affect a task's
     * result.
     */
    @Override
    protected void variable(String name) {
        boolean counts = WALKER.walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> BETWEEN.stream().noneMatch(type.getName()::startsWith))
                        .findFirst())
                .filter(caller -> caller.getClassLoader() != Observer.class.getClassLoader())
                .isPresent();
        if (counts || Repeatability.isRequired()) {
            everyRecord().forEach(record -> record.variable(name));
        }
    }

    @Override
    protected void program(Program program) {
        everyRecord().forEach(record -> record.program(program));
    }

    @Override
    protected void failed(Throwable cause) {
        receivers().forEach(observation -> observation.record().failed(Failures.messageOf(cause)));
    }

    private Stream<Observations> everyRecord() {
        return Stream.concat(receivers().stream(), servicesAtWork().stream()).map(Observation::record);
    }
}
