package kit.jvm.agent;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Records the files, resources and environment variables that the tests of one JVM read. */
final class TestFiles extends FileListener {
    private final FileLog log = new FileLog();
    private final Path root;
    private final Set<Path> entries = new HashSet<>();
    private final ProjectClasses classes;
    private final UseTracker tracker;
    private final Consumer<Throwable> failed;
    /** What has been recorded since a test class last began or ended. It saves looking at the stack again. */
    private final Set<String> recent = ConcurrentHashMap.newKeySet();

    private volatile boolean listening = true;

    /** The entries are the directories and jars of the classpath that the build itself made. */
    TestFiles(Path root, List<String> entries, ProjectClasses classes, UseTracker tracker, Consumer<Throwable> failed) {
        this.root = root;
        entries.forEach(entry -> this.entries.add(Paths.get(entry)));
        this.classes = classes;
        this.tracker = tracker;
        this.failed = failed;
    }

    void forgetRecent() {
        recent.clear();
    }

    /** Ends the recording, and returns the files that were inputs. */
    List<FileLog.Input> finish() {
        listening = false;
        return log.inputs((access, path) -> true);
    }

    Path root() {
        return root;
    }

    List<Path> missingDirs() {
        return log.missingDirs();
    }

    @Override
    protected boolean isListening() {
        return listening;
    }

    @Override
    protected void file(Access access, Path path) {
        if (!path.startsWith(root)) {
            return;
        }
        Path entry = path;
        while (entry != null && !entries.contains(entry)) {
            entry = entry.getParent();
        }
        if (entry != null && access.reads() && isLookup(access, entry, path)) {
            return;
        }
        log.note(access, path);
        if (access.reads()) {
            String name = path.toString();
            record("file " + name, uses -> uses.files.add(name));
        }
    }

    /** Whether an access within the classpath is the class loader's, or is recorded as a use of a class. */
    private boolean isLookup(Access access, Path entry, Path path) {
        String text = path.toString();
        if (!text.endsWith(".class")) {
            return access != Access.LIST && path.equals(entry) && new CallStack().isInClassLoader();
        }
        if (access == Access.READ) {
            String name = text.substring(entry.toString().length() + 1, text.length() - ".class".length());
            classes.idOf(name.replace(File.separatorChar, '.')).ifPresent(id -> tracker.reflected[id] = true);
        }
        return true;
    }

    void resource(String name) {
        if (listening) {
            record("resource " + name, uses -> uses.resources.add(name));
        }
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

    @Override
    protected void variable(String name) {
        if (!recent.contains("variable " + name) && new CallStack().isCalledBy(classes)) {
            record("variable " + name, uses -> uses.variables.add(name));
        }
    }

    private void record(String key, Consumer<Uses> use) {
        tracker.add(use);
        if (recent.add(key) && new CallStack().isInLibraryInitializer(classes)) {
            tracker.addForAll(use);
        }
    }

    @Override
    protected void failed(Throwable cause) {
        failed.accept(cause);
    }
}
