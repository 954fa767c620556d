package kit.tests.compile.oracle;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.tools.ToolProvider;
import kit.tests.harness.Published;
import kit.tests.harness.Sandbox;

/** A corpus as a kit build with the projects m0, m1 and so on, and plain javac's compile of the same sources. */
final class Workspace {
    private static final String NO_TIMESTAMP = "-Amapstruct.suppressGeneratorTimestamp=true";

    private final Sandbox kit;
    private final Corpus corpus;
    private final List<String> libraries;
    private final List<String> processors;

    Workspace(Sandbox kit, Corpus corpus) throws IOException {
        this.kit = kit;
        this.corpus = corpus;
        // The libraries that are here as sources must not be on the classpath too.
        libraries = Published.libraries(kit, corpus.libraries).stream()
                .filter(jar -> corpus.parts.stream().noneMatch(part -> isJarOf(part, jar)))
                .toList();
        processors = Published.libraries(kit, corpus.processors);
        for (int project = 0; project < corpus.parts.size(); project++) {
            unpack(corpus.parts.get(project), sourcesOf(project));
        }
        kit.write("libraries.txt", String.join("\n", libraries))
                .write("processors.txt", String.join("\n", processors))
                .build("""
                Project previous = null;
                for (int i = 0; i < %d; i++) {
                    var lib = project.subproject("m" + i).apply(JavaLibrary.class);
                    lib.release.set(%d);
                    lib.main.compileClasspath.from(Files.readAllLines(project.file("libraries.txt")).toArray(String[]::new));
                    String[] processors = Files.readAllLines(project.file("processors.txt")).toArray(String[]::new);
                    if (processors.length > 0) lib.compileJava.configure(t -> { t.processorPath.from(processors); t.compilerArgs.add("%s"); });
                    if (previous != null) lib.dependencies.api(previous);
                    previous = lib.project();
                }
                """.formatted(corpus.parts.size(), corpus.release, NO_TIMESTAMP));
    }

    private static boolean isJarOf(Corpus.Part part, String jar) {
        return !part.library().isEmpty()
                && jar.endsWith(part.library().replaceFirst(".*?:", "").replace(':', '-') + ".jar");
    }

    static String sourcesOf(int project) {
        return "m" + project + "/src/main/java/";
    }

    private void unpack(Corpus.Part part, String dir) throws IOException {
        part.more().forEach((path, text) -> kit.write(dir + path, text));
        if (part.library().isEmpty()) {
            return;
        }
        Published.unpack(
                kit,
                part.library() + ":sources",
                name -> Optional.of(dir + name)
                        .filter(path ->
                                name.endsWith(".java") && part.paths().stream().anyMatch(name::startsWith)));
    }

    /** The classes and generated sources that kit left. */
    Map<String, String> outputsOfKit(int project) {
        return outputs("m" + project + "/build/classes/main", "m" + project + "/build/generated/sources/main");
    }

    Map<String, String> outputsOfJavac(int project) {
        return outputs(referenceOf(project) + "/classes", referenceOf(project) + "/sources");
    }

    private Map<String, String> outputs(String classes, String sources) {
        Map<String, String> all = new TreeMap<>(kit.contents(classes));
        all.putAll(kit.contents(sources));
        return all;
    }

    private static String referenceOf(int project) {
        return "../reference/m" + project;
    }

    /** Compiles all of a project through javac's command line, with nothing of kit's. Returns its messages if it fails. */
    Optional<String> compileWithJavac(int project) throws IOException {
        kit.delete(referenceOf(project));
        String classes = Files.createDirectories(kit.file(referenceOf(project) + "/classes"))
                .toString();
        String generated = Files.createDirectories(kit.file(referenceOf(project) + "/sources"))
                .toString();
        List<String> path = new ArrayList<>();
        for (int upstream = project - 1; upstream >= 0; upstream--) {
            path.add(kit.file(referenceOf(upstream) + "/classes").toString());
        }
        path.addAll(libraries);
        List<String> sources = kit.list(sourcesOf(project));
        List<String> arguments = new ArrayList<>(
                List.of("-g", "-encoding", "UTF-8", "--release", "" + corpus.release, "-d", classes, "-s", generated));
        arguments.addAll(
                sources.contains("module-info.java") && !path.isEmpty()
                        ? List.of("-cp", classes, "-p", String.join(File.pathSeparator, path))
                        : List.of("-cp", path.isEmpty() ? classes : String.join(File.pathSeparator, path)));
        arguments.addAll(
                processors.isEmpty()
                        ? List.of("-proc:none")
                        : List.of("-processorpath", String.join(File.pathSeparator, processors), NO_TIMESTAMP));
        sources.forEach(
                source -> arguments.add(kit.file(sourcesOf(project) + source).toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        return code == 0 ? Optional.empty() : Optional.of(messages.toString());
    }
}
