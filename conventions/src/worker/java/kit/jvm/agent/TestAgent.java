package kit.jvm.agent;

import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import kit.jvm.worker.Observer;

/**
 * The agent of a test JVM. The worker loads it in a class loader of its own, so that the tests see neither ASM nor the
 * JDK packages that it opens.
 */
public final class TestAgent implements Observer {
    private final Instrumentation instrumentation;
    private final Relay relay = new Relay();
    private volatile ProjectClasses classes;
    private volatile UseTracker tracker;
    private volatile TestFiles files;
    private volatile Throwable failure;

    public TestAgent(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    @Override
    public void prepare() {
        Map<Hook, BiConsumer<Object, Object>> hooks = relay.hooks();
        hooks.put(Hook.REFLECT, (type, unused) -> reflected(type));
        hooks.put(Hook.RESOURCE, (name, unused) -> {
            if (files != null && name != null) {
                files.resource((String) name);
            }
        });
        hooks.put(Hook.MISSING_CLASS, (name, unused) -> {
            if (files != null && name != null) {
                files.missingClass((String) name);
            }
        });
        try {
            JdkHooks.listen(instrumentation, hooks);
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void fail(Throwable cause) {
        failure = cause;
    }

    private void reflected(Object type) {
        if (files != null && type != null) {
            OptionalInt id = classes.idOf(type instanceof Class ? ((Class<?>) type).getName() : (String) type);
            if (id.isPresent()) {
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
        tracker = new UseTracker(classes.size());
        TestFiles recorder = new TestFiles(Paths.get(root), entries, classes, tracker, this::fail);
        if (failure != null) {
            return;
        }
        try {
            Class<?> holder = JdkHooks.holder(instrumentation);
            holder.getField(Probes.USED).set(null, tracker.executed);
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
            id.ifPresent(found -> tracker.addForAll(uses -> uses.classes.set(found)));
        }
        // No test reads these itself, and they can change what every class sees.
        recorder.resource("META-INF/MANIFEST.MF");
        recorder.resource("module-info.class");
        instrumentation.addTransformer(new ProbeInserter(classes, tracker, this::fail));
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
        tracker.testEnded(name);
    }

    @Override
    public void report(Map<String, List<String>> nests, Set<String> withTests, BiConsumer<String, Object[]> events) {
        if (failure != null) {
            events.accept(
                    "unobserved",
                    new Object[] {failure instanceof IllegalStateException ? failure.getMessage() : failure});
            return;
        }
        events.accept("root", new Object[] {files.root()});
        Set<String> inputs = new HashSet<>();
        for (FileLog.Input input : files.finish()) {
            inputs.add(input.path.toString());
            events.accept("file", new Object[] {input.path, input.access, input.rewritten, input.changed});
        }
        files.missingDirs().forEach(dir -> events.accept("missingDir", new Object[] {dir}));
        BitSet partsOfTests = new BitSet();
        for (int id = 0; classes.isInTestSources(id); id++) {
            partsOfTests.set(id, withTests.contains(Observer.topLevel(classes.nameOf(id))));
        }
        tracker.finish(partsOfTests);
        for (Map.Entry<String, List<String>> nest : nests.entrySet()) {
            BitSet own = new BitSet();
            nest.getValue().forEach(name -> classes.idOf(name).ifPresent(own::set));
            Uses uses = tracker.total(nest.getKey(), own);
            uses.files.retainAll(inputs);
            uses.classes.stream()
                    .forEach(id -> uses.resources.add(classes.nameOf(id).replace('.', '/') + ".class"));
            events.accept("used", new Object[] {
                nest.getKey(), terminated(uses.resources), terminated(uses.files), terminated(uses.variables)
            });
        }
        events.accept("observed", new Object[0]);
    }

    /** Each name ends in a NUL, which no name holds. A resource's name may be empty. */
    private static String terminated(Set<String> names) {
        return names.isEmpty() ? "" : String.join("\0", names) + "\0";
    }

    /** Passes events on once the job is known. */
    private final class Relay extends FileListener {
        @Override
        protected boolean isListening() {
            return files != null && files.isListening();
        }

        @Override
        protected void file(Access access, Path path) {
            files.file(access, path);
        }

        @Override
        protected void variable(String name) {
            files.variable(name);
        }

        @Override
        protected void failed(Throwable cause) {
            fail(cause);
        }
    }
}
