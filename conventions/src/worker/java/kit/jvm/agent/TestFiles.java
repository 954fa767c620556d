package kit.jvm.agent;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records what the tests of one JVM read, and tells the tracker what the running test classes use besides classes. Each
 * such "thing" has a name that starts with its kind: {@code resource}, {@code file}, {@code variable} or {@code start},
 * and a space.
 */
final class TestFiles {
    private final Observations observations;
    private final Set<Path> entries = new HashSet<>();
    private final ProjectClasses classes;
    private final UseTracker tracker;
    /** What has been recorded since a test class last began. It saves looking at the stack again. */
    private final Set<String> recent = ConcurrentHashMap.newKeySet();

    /** The entries are the directories and jars of the classpath that the build itself made. */
    TestFiles(Path root, List<String> entries, ProjectClasses classes, UseTracker tracker) {
        observations = new Observations(root, (kind, path) -> false);
        entries.forEach(entry -> this.entries.add(Paths.get(entry)));
        this.classes = classes;
        this.tracker = tracker;
    }

    void forgetRecent() {
        recent.clear();
    }

    Observations observations() {
        return observations;
    }

    void file(Access access, Path path) {
        if (!path.startsWith(observations.root())) {
            return;
        }
        Path entry = path;
        while (entry != null && !entries.contains(entry)) {
            entry = entry.getParent();
        }
        if ((entry == null || !access.reads() || !isLookup(access, entry, path)) && observations.note(access, path)) {
            record(nameOf(path), access == Access.READ);
        }
    }

    private String nameOf(Path file) {
        return "file " + Report.nameOf(observations.root(), file);
    }

    /** Whether an access within the classpath is the class loader's, or is recorded as a use of a class. */
    private boolean isLookup(Access access, Path entry, Path path) {
        String text = path.toString();
        if (!text.endsWith(".class")) {
            return access != Access.LIST && path.equals(entry) && new CallStack().isInClassLoader();
        }
        if (access.kind == Observed.Kind.CONTENT) {
            String name = text.substring(entry.toString().length() + 1, text.length() - ".class".length());
            classes.idOf(name.replace(File.separatorChar, '.')).ifPresent(id -> tracker.reflected[id] = true);
        }
        return true;
    }

    /**
     * Records a resource lookup. A directory stands for all below it, which is too much to count for every later test
     * class.
     */
    void resource(String name) {
        record("resource " + name, name.lastIndexOf('.') > name.lastIndexOf('/') + 1);
    }

    /** On Java 8 a parent class loader throws for every class that its child has. */
    void missingClass(String name) {
        if (!classes.idOf(name).isPresent() && !isFromParentLoader()) {
            resource(name.replace('.', '/') + ".class");
        }
    }

    private static boolean isFromParentLoader() {
        if (Modules.EXIST) {
            return false;
        }
        int loaders = 0;
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            if (frame.getClassName().equals("sun.misc.Launcher$AppClassLoader")) {
                return loaders > 1;
            }
            loaders += frame.getMethodName().equals("loadClass") ? 1 : 0;
        }
        return false;
    }

    void variable(String name) {
        observations.variable(name);
        record("variable " + name, true);
    }

    void program(Program program) {
        tracker.add("start " + program.name());
        for (Observed input : observations.program(program)) {
            if (input.isFile()) {
                tracker.add(nameOf(input.path()));
            }
        }
    }

    /**
     * Records a use. A library may cache what it has read where kit cannot see it, so such a use also counts for later
     * test classes.
     */
    private void record(String thing, boolean mayBeKept) {
        tracker.add(thing);
        if (recent.add(mayBeKept + thing)) {
            CallStack stack = new CallStack();
            if (stack.isInCache(classes) || (mayBeKept && !stack.isCalledBy(classes))) {
                tracker.addForLater(thing);
            }
        }
    }
}
