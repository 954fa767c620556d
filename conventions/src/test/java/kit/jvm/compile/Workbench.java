package kit.jvm.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import kit.api.InputChanges.Change;
import kit.api.InputChanges.Kind;
import kit.jvm.tools.ToolOptions;

/** Compiles a directory of sources as a task would, one edit after another, and compares the result with plain javac's. */
final class Workbench {
    /** Shared as in the resident process, which also keeps the tests fast. */
    private static final FileManagers MANAGERS = new FileManagers();

    final List<String> options = new ArrayList<>();
    final List<Path> classpath = new ArrayList<>();
    final List<Path> processorPath = new ArrayList<>();
    final List<String> reasonsToCompileAll = new ArrayList<>();
    private final Path dir;

    /** The inputs of the last good compile. */
    private Map<Change, String> compiled = Map.of();

    Workbench(Path dir) {
        this.dir = dir;
    }

    Path file(String path) {
        return dir.resolve(path);
    }

    Path classes() {
        return file("classes");
    }

    /** Writes the source of a class such as p.A, with its package line. */
    Workbench source(String name, String text) throws IOException {
        int dot = name.lastIndexOf('.');
        return write(
                "src/" + name.replace('.', '/') + ".java",
                (dot < 0 ? "" : "package " + name.substring(0, dot) + "; ") + text);
    }

    /** Each character becomes one byte. */
    Workbench write(String path, String text) throws IOException {
        MoreFiles.createParentDirectories(file(path));
        Files.writeString(file(path), text, ISO_8859_1);
        return this;
    }

    /** Packs the classes, and what else was written into their directory. */
    Path jar(String name) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file(name)))) {
            for (Map.Entry<String, String> entry : contents(classes()).entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue().getBytes(ISO_8859_1));
            }
        }
        return file(name);
    }

    InProcessCompile.Done compile() throws IOException {
        Map<Change, String> now = inputs();
        var difference = Maps.difference(compiled, now);
        List<Change> changes = Stream.of(
                        difference.entriesOnlyOnLeft().keySet().stream().map(file -> as(Kind.REMOVED, file)),
                        difference.entriesOnlyOnRight().keySet().stream().map(file -> as(Kind.ADDED, file)),
                        difference.entriesDiffering().keySet().stream())
                .flatMap(stream -> stream)
                .toList();
        var divided = changes.stream()
                .collect(Collectors.partitioningBy(change -> change.path().endsWith(".java")));
        CompileRequest request = new CompileRequest(
                sources(),
                classpath,
                processorPath,
                List.of(),
                new CompileRequest.Options(null, "UTF-8", ToolOptions.parse(options, dir)),
                Files.createDirectories(classes()),
                Files.createDirectories(file("generated")),
                file("analysis"),
                null);
        InProcessCompile compile = new InProcessCompile(request, MANAGERS, dir);
        InProcessCompile.Done done;
        try {
            done = compiled.isEmpty()
                    ? compile.all()
                    : compile.affected(new Edits(divided.get(true), divided.get(false)));
        } catch (MustCompileAll obstacle) {
            reasonsToCompileAll.add(obstacle.getMessage());
            Stream.of(classes(), file("generated")).forEach(Workbench::empty);
            done = compile.all();
        }
        compiled = now;
        return done;
    }

    /** Compiles, checks that the classes are those of plain javac, and returns how many sources it took. */
    int compileAsJavacDoes() throws IOException {
        int count = compile().compiled();
        assertThat(errorsOfJavac()).isEmpty();
        assertThat(contents(classes())).isEqualTo(contents(file("reference")));
        return count;
    }

    /** What javac's command line prints if it fails on all the sources; otherwise empty. */
    String errorsOfJavac() throws IOException {
        Path out = Files.createDirectories(file("reference"));
        empty(out);
        List<String> arguments = new ArrayList<>(List.of("-g", "-encoding", "UTF-8", "-d", out.toString()));
        arguments.addAll(List.of("-cp", joined(classpath.isEmpty() ? List.of(out) : classpath)));
        arguments.addAll(
                processorPath.isEmpty() ? List.of("-proc:none") : List.of("-processorpath", joined(processorPath)));
        arguments.addAll(options);
        sources().forEach(source -> arguments.add(source.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        return code == 0 ? "" : messages.toString(UTF_8);
    }

    private static String joined(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static Change as(Kind kind, Change change) {
        return new Change(kind, change.file(), change.path());
    }

    private List<Path> sources() throws IOException {
        return contents(file("src")).keySet().stream().map(file("src")::resolve).toList();
    }

    private Map<Change, String> inputs() throws IOException {
        Map<Change, String> found = Maps.newLinkedHashMap();
        for (Path root :
                Stream.concat(Stream.of(file("src")), classpath.stream()).toList()) {
            contents(root)
                    .forEach((path, content) -> found.put(
                            new Change(
                                    Kind.CHANGED,
                                    root.resolve(path),
                                    path.isEmpty() ? root.getFileName().toString() : path),
                            content));
        }
        return found;
    }

    private static Map<String, String> contents(Path root) throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                found.put(root.relativize(file).toString().replace('\\', '/'), Files.readString(file, ISO_8859_1));
            }
        }
        return found;
    }

    private static void empty(Path dir) {
        try {
            MoreFiles.deleteDirectoryContents(dir, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
