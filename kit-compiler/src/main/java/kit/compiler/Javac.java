package kit.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import kit.api.BuildException;

/** Runs the JDK's compiler on sources in memory. */
public final class Javac {
    private static final List<String> OPTIONS =
            List.of("-g", "-proc:none", "-implicit:none", "-nowarn", "-XDstringConcat=inline");
    private static final List<String> PAST_ERRORS = List.of("-proc:none", "--should-stop=ifError=ATTR");

    private Javac() {}

    /** What to do with a compiler task before its files are closed. */
    public interface Work<T> {
        T with(JavacTask task) throws IOException;
    }

    static Map<String, byte[]> compile(List<Source> sources, List<Path> jars, Map<String, byte[]> visible) {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (MemoryFileManager files = open(jars, visible, diagnostics)) {
            if (!task(sources, files, diagnostics, OPTIONS).call()) {
                throw new CompileException(describeErrors(diagnostics.getDiagnostics(), sources, jars, visible));
            }
            return files.written();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives access to the trees and symbols of sources that need not compile. Errors are dropped, and analysis goes on after them. */
    public static <T> T inspect(List<Source> sources, List<Path> jars, Work<T> work) {
        return inspect(sources, jars, Map.of(), work);
    }

    private static <T> T inspect(List<Source> sources, List<Path> jars, Map<String, byte[]> visible, Work<T> work) {
        DiagnosticListener<JavaFileObject> dropped = diagnostic -> {};
        try (MemoryFileManager files = open(jars, visible, dropped)) {
            return work.with(task(sources, files, dropped, PAST_ERRORS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static MemoryFileManager open(
            List<Path> jars, Map<String, byte[]> visible, DiagnosticListener<JavaFileObject> diagnostics)
            throws IOException {
        StandardJavaFileManager standard = compiler().getStandardFileManager(diagnostics, Locale.ROOT, UTF_8);
        standard.setLocationFromPaths(StandardLocation.CLASS_PATH, jars);
        standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        return new MemoryFileManager(standard, visible);
    }

    private static JavacTask task(
            List<Source> sources,
            MemoryFileManager files,
            DiagnosticListener<JavaFileObject> diagnostics,
            List<String> options) {
        List<MemoryFileManager.SourceFile> units =
                sources.stream().map(MemoryFileManager.SourceFile::new).toList();
        return (JavacTask) compiler().getTask(new StringWriter(), files, diagnostics, options, null, units);
    }

    private static JavaCompiler compiler() {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BuildException("kit needs a JDK, and the Java runtime in " + System.getProperty("java.home")
                    + " has no compiler\nInstall a JDK, version 17 or later, and start kit with its 'java'.");
        }
        return compiler;
    }

    /** The failed compilation has dropped its trees, so the sources are analyzed again for the hints. */
    private static String describeErrors(
            List<Diagnostic<? extends JavaFileObject>> all,
            List<Source> sources,
            List<Path> jars,
            Map<String, byte[]> visible) {
        return inspect(sources, jars, visible, task -> {
            Map<String, CompilationUnitTree> units = new HashMap<>();
            task.parse().forEach(unit -> units.put(unit.getSourceFile().getName(), unit));
            task.analyze();
            Trees trees = Trees.instance(task);
            StringJoiner text = new StringJoiner("\n");
            for (Diagnostic<? extends JavaFileObject> error : all) {
                if (error.getKind() == Diagnostic.Kind.ERROR) {
                    CompilationUnitTree unit = error.getSource() == null
                            ? null
                            : units.get(error.getSource().getName());
                    text.add(describe(error, sources));
                    Hints.of(
                                    String.valueOf(error.getCode()),
                                    unit == null ? null : Hints.treeAt(error, unit, trees),
                                    trees)
                            .ifPresent(hint -> text.add("  " + hint));
                }
            }
            return text.toString();
        });
    }

    private static String describe(Diagnostic<? extends JavaFileObject> diagnostic, List<Source> sources) {
        List<String> message = diagnostic.getMessage(Locale.ROOT).lines().toList();
        Source source = sources.stream()
                .filter(s -> diagnostic.getSource() != null
                        && s.name().equals(diagnostic.getSource().getName()))
                .findFirst()
                .orElse(null);
        if (source == null || diagnostic.getPosition() == Diagnostic.NOPOS) {
            return String.join("\n", message);
        }
        String text = source.text();
        int position = Math.min((int) diagnostic.getPosition(), text.length());
        int start = Math.max(text.lastIndexOf('\n', position - 1), text.lastIndexOf('\r', position - 1)) + 1;
        String line = text.substring(start).lines().findFirst().orElse("");
        String gutter = String.format(Locale.ROOT, "%6d | ", diagnostic.getLineNumber());
        StringBuilder out = new StringBuilder(source.name() + ":" + diagnostic.getLineNumber() + ": " + message.get(0));
        out.append('\n').append(gutter).append(line);
        out.append('\n').append(" ".repeat(gutter.length() - 2)).append("| ");
        out.append(text.substring(start, position).replaceAll("[^\t]", " ")).append('^');
        message.stream().skip(1).forEach(more -> out.append("\n  ").append(more.strip()));

        return out.toString();
    }
}
