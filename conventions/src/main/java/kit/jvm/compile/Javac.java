package kit.jvm.compile;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import kit.api.BuildException;
import kit.jdk.Jdk;
import kit.jvm.tools.ModulePaths;
import kit.jvm.tools.ToolOptions;

/** Runs javac in this process, and gathers the facts of each source as it goes. */
final class Javac {
    /** What a run gave. */
    record Result(Map<String, byte[]> classes, Map<Path, SourceFacts> facts, LoadedClasses loaded, String messages) {}

    /**
     * How a run sees the class directory.
     *
     * @param visible which of the existing classes javac may read
     * @param partial whether only some of the sources are compiled
     * @param toDisk whether javac writes there, as processors expect, or into memory
     */
    record Overlay(Pending existing, Predicate<String> visible, boolean partial, boolean toDisk) {}

    private final CompileRequest request;
    private final Processors processors;
    private final FileManagers managers;
    private final ModulePaths paths;
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();

    Javac(CompileRequest request, Processors processors, FileManagers managers) throws IOException {
        this.request = request;
        this.processors = processors;
        this.managers = managers;
        paths = request.modulePaths();
        if (compiler == null) {
            throw new BuildException("this Java runtime has no compiler\nStart kit with the 'java' of a JDK.");
        }
    }

    /** Whether there are no processors or plug-ins, and kit knows all the options. */
    private boolean isPlain() {
        return !processors.onPath() && request.options().given().unsafeInPart().isEmpty();
    }

    /** The classes go into {@code pending}, or with processors straight to the disk. */
    Result compileAll(Pending pending) throws IOException {
        List<String> options = request.options().forJavac(Jdk.running());
        if (isPlain()) {
            options.add("-proc:none");
        }
        Result result = run(request.sources(), options, new Overlay(pending, name -> false, false, !isPlain()));
        result.classes().forEach(pending::put);
        return result;
    }

    /** Compiles against those of the existing classes that are visible, and writes nothing. Of processors, only Lombok runs. */
    Result compileSome(List<Path> sources, Pending existing, Predicate<String> visible) throws IOException {
        List<String> options = request.options().forJavac(Jdk.running());
        if (!processors.any() && request.options().given().startChecker()) {
            return checkThenCompile(sources, options, new Overlay(existing, visible, true, false));
        } else if (!processors.any()) {
            options.add("-proc:none");
        } else {
            // javac would warn of the options and annotations that belong to the processors left out.
            options.removeIf(option -> option.startsWith("-A") && !option.startsWith("-Alombok."));
            options.add("-Xlint:-processing");
            if (!processors.lombok().isEmpty()) {
                options.addAll(List.of("-processor", String.join(",", processors.lombok())));
            }
        }
        return run(sources, options, new Overlay(existing, visible, true, false));
    }

    /**
     * Some checks need the parameter names of the sources that are left out. javac reads those from class files only with a
     * processor present, and then writes other bytes, so the classes come from a run of their own.
     */
    private Result checkThenCompile(List<Path> sources, List<String> options, Overlay overlay) throws IOException {
        List<String> plain = new ArrayList<>(options);
        plain.removeIf(ToolOptions::isChecker);
        plain.add("-proc:none");
        Result result = run(sources, plain, overlay);
        options.add("-Xlint:-processing");
        String findings;
        try {
            findings = run(sources, options, overlay).messages();
        } catch (CompileFailure e) {
            e.isFinding = true;
            throw e;
        }
        return new Result(result.classes(), result.facts(), result.loaded(), findings);
    }

    private Result run(List<Path> sources, List<String> options, Overlay overlay) throws IOException {
        boolean modular = request.moduleInfo().isPresent();
        // Locations that were once set cannot be unset, so only the plain kind of compile shares its manager.
        boolean shared = !modular && isPlain();
        List<Path> read = Stream.concat(request.classpath().stream(), Stream.of(request.destination()))
                .toList();
        FileManagers.Lease lease =
                shared ? managers.take(compiler, options, read) : FileManagers.fresh(compiler, options);
        boolean reusable = false;
        try (URLClassLoader loader = processorLoader()) {
            setLocations(lease.manager(), modular, overlay.partial());
            // With processors, any change to the classpath recompiles everything, so the loaded classes need no
            // tracking.
            LoadedClasses loaded = new LoadedClasses(!processors.any()
                    && (!request.options().given().bringInCode()
                            || request.options().given().onlyStartChecker()));
            Result result = call(
                    sources,
                    lease,
                    new OverlayFileManager(lease, overlay, modular, loader, loaded, request.resources()));
            reusable = shared;
            return result;
        } catch (CompileFailure e) {
            reusable = shared;
            throw e;
        } finally {
            // An interrupt closes the channels of the jars that it had open.
            if (reusable && !Thread.currentThread().isInterrupted()) {
                managers.giveBack(lease);
            } else {
                lease.close();
            }
        }
    }

    /** Processors see the JDK and their own path, and none of kit's libraries. */
    private URLClassLoader processorLoader() throws IOException {
        // The JDK would otherwise share one open jar among all jar: URLs of a path. That jar outlives the file's
        // replacement, and closing any class loader that used it closes it for the tasks that run in parallel.
        URLConnection.setDefaultUseCaches("jar", false);
        List<URL> urls = new ArrayList<>();
        for (Path entry : request.processorPath()) {
            urls.add(entry.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private void setLocations(StandardJavaFileManager manager, boolean modular, boolean partial) throws IOException {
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

    private Result call(List<Path> sources, FileManagers.Lease lease, OverlayFileManager files) {
        StringWriter messages = new StringWriter();
        JavacTask task;
        try {
            task = (JavacTask) compiler.getTask(messages, files, null, lease.options(), null, files.sources(sources));
        } catch (IllegalArgumentException e) {
            throw new OptionsRefused(e);
        }
        // The same language as a forked javac's, whatever the machine's. CompileFailure relies on it.
        task.setLocale(Locale.ROOT);
        if (files.isPartial()
                && !lease.options().contains("-proc:none")
                && processors.lombok().isEmpty()) {
            task.setProcessors(List.of(new IdleProcessor()));
        }
        FactCollector facts = new FactCollector(
                task, files, processors.any() || request.options().given().startChecker());
        task.addTaskListener(facts);
        boolean succeeded;
        try {
            succeeded = task.call();
        } catch (IllegalStateException e) {
            throw new BuildException("javac stopped: " + e.getMessage() + "\n" + messages, e);
        }
        StringBuilder all = new StringBuilder();
        lease.diagnostics().forEach(diagnostic -> all.append(diagnostic).append('\n'));
        all.append(messages);
        boolean unreadable = lease.diagnostics().stream().anyMatch(this::isError);
        if (!succeeded || unreadable) {
            throw new CompileFailure(all.toString(), unreadable || !facts.gotPastSyntax());
        }
        Map<String, byte[]> classes = files.classes();
        return new Result(classes, facts.facts(classes), files.loaded(), all.toString());
    }

    private boolean isError(Diagnostic<?> diagnostic) {
        return switch (diagnostic.getKind()) {
            case ERROR -> true;
            case WARNING, MANDATORY_WARNING -> request.options().given().has("-Werror");
            default -> false;
        };
    }
}
