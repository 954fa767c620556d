package kit.jvm.agent;

import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import kit.jvm.worker.Observer;

/**
 * The agent of a test JVM. {@code AgentLoader} loads it in a class loader of its own, so that the tests see neither ASM
 * nor the JDK packages that it opens.
 */
public final class TestAgent implements Observer {
    private final Instrumentation instrumentation;
    private final Relay relay = new Relay();
    private volatile ProjectClasses classes;
    private volatile UseTracker tracker;
    private volatile StaticState statics;
    /** Null unless the recording is under way. */
    private volatile TestFiles files;

    private volatile Throwable failure;

    public TestAgent(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    @Override
    public void prepare() {
        Map<Hook, BiConsumer<Object, Object>> hooks = relay.hooks();
        hooks.put(Hook.REFLECT, (type, unused) -> reflected(type));
        hooks.put(Hook.RESOURCE, (name, unused) -> lookedUp(name, TestFiles::resource));
        hooks.put(Hook.MISSING_CLASS, (name, unused) -> lookedUp(name, TestFiles::missingClass));
        hooks.put(Hook.LIBRARY_CACHE, (first, second) -> tracker.useLibraryCache());
        hooks.put(
                Hook.INITIALIZED,
                (type, unused) -> relay.unobserved(() -> {
                    statics.initialized((Class<?>) type);
                    return type;
                }));
        try {
            JdkHooks.listen(instrumentation, hooks);
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void fail(Throwable cause) {
        failure = cause;
    }

    private void lookedUp(Object name, BiConsumer<TestFiles, String> recorder) {
        TestFiles recording = files;
        if (recording != null && name != null && !relay.isInCall()) {
            recorder.accept(recording, (String) name);
        }
    }

    private void reflected(Object type) {
        if (files != null && type != null) {
            OptionalInt id = classes.idOf(type instanceof Class ? ((Class<?>) type).getName() : (String) type);
            if (id.isPresent() && !relay.isInCall()) {
                tracker.reflected[id.getAsInt()] = true;
            }
        }
    }

    @Override
    public void setClasspath(List<String> entries) throws Exception {
        SystemClasspath.replace(instrumentation, entries);
    }

    @Override
    public void begin(String root, List<String> entries, List<String> testClasses, List<String> otherClasses) {
        classes = new ProjectClasses(testClasses, otherClasses);
        tracker = new UseTracker(new boolean[0]);
        if (failure != null) {
            return;
        }
        try {
            tracker = new UseTracker(JdkHooks.flags(instrumentation, classes.size()));
            statics = new StaticState(new Memory(instrumentation), classes);
            Class<?> holder = JdkHooks.holder(instrumentation);
            holder.getField(Probes.ENTER_INITIALIZER).set(null, (IntConsumer) tracker::enterInitializer);
            holder.getField(Probes.ENTER_SET_UP).set(null, (IntConsumer) tracker::enterSetUp);
            holder.getField(Probes.LEAVE).set(null, (IntConsumer) tracker::leave);
        } catch (ReflectiveOperationException e) {
            fail(e);
            return;
        }
        // Another agent or a JVM option has loaded these, and they have no probes.
        for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
            OptionalInt id = loaded.getClassLoader() == TestAgent.class.getClassLoader()
                    ? OptionalInt.empty()
                    : classes.idOf(loaded.getName());
            id.ifPresent(tracker::addForAll);
        }
        TestFiles recorder = new TestFiles(Paths.get(root), entries, classes, tracker);
        // No test reads these itself, and they can change what every class sees.
        recorder.resource("META-INF/MANIFEST.MF");
        recorder.resource("module-info.class");
        instrumentation.addTransformer(new ProbeInserter(classes, tracker, statics, this::fail));
        files = recorder;
    }

    @Override
    public void classStarted(String name) {
        tracker.testStarted(name);
        if (files != null) {
            files.forgetRecent();
        }
    }

    @Override
    public void classEnded(String name) {
        tracker.testEnded(
                name, used -> statics == null ? new BitSet() : relay.unobserved(() -> statics.changedAmong(used)));
    }

    @Override
    public void report(Map<String, List<String>> nests, Set<String> withTests, BiConsumer<String, Object[]> events) {
        if (failure != null) {
            events.accept(
                    "unobserved",
                    new Object[] {failure instanceof IllegalStateException ? failure.getMessage() : failure});
            return;
        }
        Observations observations = files.observations();
        files = null;
        events.accept("read", new Object[] {observations.report().beforeExit().text()});
        observations.missingDirs().stream()
                .filter(dir -> dir.startsWith(observations.root()))
                .forEach(dir -> events.accept("missingDir", new Object[] {Report.nameOf(observations.root(), dir)}));
        BitSet partsOfTests = new BitSet();
        for (int id = 0; classes.isInTestSources(id); id++) {
            partsOfTests.set(id, withTests.contains(Observer.topLevel(classes.nameOf(id))));
        }
        tracker.finish(partsOfTests);
        List<String> things = tracker.things();
        int firstClass = things.size();
        for (int id = 0; id < classes.size(); id++) {
            things.add("resource " + classes.nameOf(id).replace('.', '/') + ".class");
        }
        events.accept("things", new Object[] {String.join("\0", things)});
        for (Map.Entry<String, List<String>> nest : nests.entrySet()) {
            BitSet own = new BitSet();
            nest.getValue().forEach(name -> classes.idOf(name).ifPresent(own::set));
            Uses uses = tracker.total(nest.getKey(), own);
            BitSet numbers = uses.things.get(0, firstClass);
            uses.classes.stream().forEach(id -> numbers.set(firstClass + id));
            events.accept("used", new Object[] {nest.getKey(), numbers.toByteArray()});
        }
        events.accept("observed", new Object[0]);
    }

    /** Passes events on while the recording is under way. */
    private final class Relay extends FileListener {
        @Override
        protected boolean isListening() {
            return files != null;
        }

        @Override
        protected void file(Access access, Path path) {
            TestFiles recording = files;
            if (recording != null) {
                recording.file(access, path);
            }
        }

        @Override
        protected void variable(String name) {
            TestFiles recording = files;
            if (recording != null) {
                recording.variable(name);
            }
        }

        @Override
        protected void program(Program program) {
            TestFiles recording = files;
            if (recording != null) {
                recording.program(program);
            }
        }

        @Override
        protected void failed(Throwable cause) {
            fail(cause);
        }
    }
}
