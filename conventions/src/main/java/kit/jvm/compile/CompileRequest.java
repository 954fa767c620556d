package kit.jvm.compile;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What to compile and how. The classpaths hold only entries that exist. */
public record CompileRequest(
        List<Path> sources,
        List<Path> classpath,
        List<Path> processorPath,
        Options options,
        Path destination,
        Path generatedSources,
        Path analysisFile,
        @Nullable Path javaHome) {
    /** The settings that reach javac as options. */
    public record Options(@Nullable Integer release, Charset charset, List<String> arguments) {
        /** Options that bring in code or sources which kit does not watch, or whose findings span files. */
        private static final Pattern UNTRACKABLE = Pattern.compile(
                "-Xplugin.*|-Xdoclint.*|-processor.*|--processor.*|-sourcepath|--source-path.*"
                        + "|--module-source-path.*|--patch-module.*|-cp|-classpath|--class-path.*|-p|--module-path.*|-h|-proc:only|@.*");

        List<String> forJavac() {
            List<String> all = new ArrayList<>(List.of("-encoding", charset().name()));
            if (arguments.stream().noneMatch(argument -> argument.equals("-g") || argument.startsWith("-g:"))) {
                all.add("-g");
            }
            if (release != null) {
                all.addAll(List.of("--release", release.toString()));
            }
            all.addAll(arguments);
            return all;
        }

        Optional<String> untrackable() {
            return arguments.stream().filter(UNTRACKABLE.asMatchPredicate()).findFirst();
        }
    }

    Optional<Path> moduleInfo() {
        return sources.stream()
                .filter(source -> source.endsWith("module-info.java"))
                .findFirst();
    }
}
