package kit.jvm.compile;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import kit.api.BuildException;

/** Runs javac in this process, and gathers the facts of each source as it goes. */
final class Javac {
    /**
     * What a run gave.
     *
     * @param upstream the classes that it used from directories on the classpath, with their files
     */
    record Result(
            Map<String, byte[]> classes, Map<Path, SourceFacts> facts, Map<String, Path> upstream, String messages) {}

    private final CompileRequest request;
    private final Processors processors;
    private final FileManagers managers;
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();

    Javac(CompileRequest request, Processors processors, FileManagers managers) {
        this.request = request;
        this.processors = processors;
        this.managers = managers;
        if (compiler == null) {
            throw new BuildException("this Java runtime has no compiler\nStart kit with the 'java' of a JDK.");
        }
    }

    /** The classes go into {@code pending}, or with processors, which expect real files, straight to the disk. */
    Result compileAll(Pending pending) throws IOException {
        boolean unprocessed =
                !processors.onPath() && request.options().untrackable().isEmpty();
        Result result = run(
                request.sources(),
                unprocessed ? List.of("-proc:none") : List.of(),
                new Overlay(pending, name -> false, false, !unprocessed));
        result.classes().forEach(pending::put);
        return result;
    }

    /** Compiles against those of the existing classes that are visible, and writes nothing. */
    Result compileSome(List<Path> sources, Pending existing, Predicate<String> visible) throws IOException {
        return run(sources, processors.optionsForBodies(), new Overlay(existing, visible, true, false));
    }

    /** How a run sees the class directory, and whether it writes there. */
    record Overlay(Pending existing, Predicate<String> visible, boolean partial, boolean toDisk) {}

    private Result run(List<Path> sources, List<String> processing, Overlay overlay) throws IOException {
        List<String> options = new ArrayList<>(request.options().forJavac());
        options.addAll(processing);
        boolean modular = request.moduleInfo().isPresent();
        List<Path> read = Stream.concat(request.classpath().stream(), Stream.of(request.destination()))
                .toList();
        // Locations that were once set cannot be unset, so only the plain kind of compile shares its manager.
        boolean plain = !modular
                && !processors.onPath()
                && request.options().untrackable().isEmpty();
        FileManagers.Lease lease = (plain ? managers : new FileManagers()).take(compiler, options, read);
        boolean reusable = false;
        try (URLClassLoader loader = processorLoader()) {
            setLocations(lease.manager(), modular, overlay.partial());
            Result result = call(sources, options, new OverlayFileManager(lease.manager(), overlay, modular, loader));
            reusable = plain;
            return result;
        } catch (CompileFailure e) {
            reusable = plain;
            throw e;
        } finally {
            // An interrupt closes the channels of the jars that it had open.
            if (reusable && !Thread.currentThread().isInterrupted()) {
                managers.giveBack(lease);
            } else {
                lease.manager().close();
            }
        }
    }

    /** Processors see the JDK and their own path, and none of kit's libraries. */
    private URLClassLoader processorLoader() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : request.processorPath()) {
            urls.add(entry.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private void setLocations(StandardJavaFileManager manager, boolean modular, boolean partial) throws IOException {
        ModulePaths paths = ModulePaths.of(request);
        List<Path> classpath = new ArrayList<>(partial && !modular ? List.of(request.destination()) : List.of());
        classpath.addAll(paths.classes());
        manager.setLocationFromPaths(StandardLocation.CLASS_PATH, classpath);
        manager.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(request.destination()));
        manager.setLocationFromPaths(StandardLocation.SOURCE_OUTPUT, List.of(request.generatedSources()));
        manager.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, request.processorPath());
        if (modular) {
            manager.setLocationFromPaths(StandardLocation.MODULE_PATH, paths.modules());
        } else {
            manager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        }
    }

    private Result call(List<Path> sources, List<String> options, OverlayFileManager files) {
        StringWriter messages = new StringWriter();
        JavacTask task;
        try {
            task = (JavacTask) compiler.getTask(messages, files, null, options, null, files.sources(sources));
        } catch (IllegalArgumentException e) {
            throw new OptionsRefused(e);
        }
        FactCollector facts = new FactCollector(task, files, processors.any());
        task.addTaskListener(facts);
        boolean succeeded;
        try {
            succeeded = task.call();
        } catch (IllegalStateException e) {
            throw new BuildException("javac stopped: " + e.getMessage() + "\n" + messages, e);
        }
        if (!succeeded) {
            throw new CompileFailure(messages.toString(), !facts.gotPastSyntax());
        }
        return new Result(files.classes(), facts.facts(), facts.upstream(), messages.toString());
    }
}
