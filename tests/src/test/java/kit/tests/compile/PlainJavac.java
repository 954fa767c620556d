package kit.tests.compile;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;

/** The reference: all sources at once, with nothing of kit's. */
final class PlainJavac {
    private PlainJavac() {}

    /** The class files, which also lie in {@link #outputOf}; empty if the sources do not compile. */
    static Optional<Map<String, String>> compile(Sandbox kit, String sources, List<String> upstreamSources) {
        String out = outputOf(sources);
        Io.run(() -> Files.createDirectories(kit.delete(out).file(out)));
        String classpath = Stream.concat(
                        Stream.of(out), upstreamSources.stream().map(PlainJavac::outputOf))
                .map(dir -> kit.file(dir).toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments =
                new ArrayList<>(List.of("-g", "-proc:none", "-d", kit.file(out).toString(), "-cp", classpath));
        kit.list(sources)
                .forEach(path -> arguments.add(kit.file(sources).resolve(path).toString()));
        int code = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        OutputStream.nullOutputStream(),
                        OutputStream.nullOutputStream(),
                        arguments.toArray(String[]::new));
        return code == 0 ? Optional.of(kit.contents(out)) : Optional.empty();
    }

    private static String outputOf(String sources) {
        return "../reference/" + sources;
    }
}
