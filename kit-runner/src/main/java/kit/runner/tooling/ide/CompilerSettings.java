package kit.runner.tooling.ide;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import kit.api.FileCollection;
import kit.jdk.Jdk;
import kit.jvm.JavaCompile;
import kit.jvm.tools.ToolOptions;
import org.jspecify.annotations.Nullable;

/**
 * How a module's sources are compiled. An IDE has one such set for a module, so it is the union of the source sets'.
 *
 * @param release the Java version of the sources
 * @param limitsApi whether only that version's API may be used, as with javac's {@code --release}
 * @param jdk the JDK that the build chose; null for kit's own
 * @param options those of javac's options that decide what compiles, each as one word
 * @param processorPath the jars of the annotation processors; empty if none runs
 */
record CompilerSettings(
        int release, boolean limitsApi, @Nullable Jdk jdk, List<String> options, List<Path> processorPath) {
    private static final Pattern CARRIED =
            Pattern.compile("(?s)-parameters|--enable-preview|-A.+|--add-(exports|modules|reads)=.+|-processor=.+");
    private static final Set<String> WITH_VALUE =
            Set.of("--add-exports", "--add-modules", "--add-reads", "-processor", "-source", "--source", "--release");
    private static final Pattern LEVEL = Pattern.compile("(?:--?source|--release)=(?:1\\.)?(\\d{1,3})");

    static CompilerSettings ofKit() {
        return new CompilerSettings(Runtime.version().feature(), false, null, List.of(), List.of());
    }

    /** The function gives the jars that stand for a processor path's entries. */
    static CompilerSettings of(JavaCompile compile, Function<FileCollection, List<Path>> jarsOf) throws IOException {
        List<String> words = asWords(
                ToolOptions.parse(compile.compilerArgs.get(), compile.project().dir())
                        .forTool());
        Jdk chosen = Jdk.of(compile.javaHome);
        int feature = chosen.feature();
        Jdk jdk = feature == 0 || chosen.equals(Jdk.running()) ? null : chosen;
        int release = words.stream()
                .map(LEVEL::matcher)
                .filter(Matcher::matches)
                .map(level -> Integer.parseInt(level.group(1)))
                .findFirst()
                .orElse(compile.release.getOrElse(
                        jdk == null ? Runtime.version().feature() : feature));
        List<Path> path = words.contains("-proc:none") ? List.of() : jarsOf.apply(compile.processorPath);
        boolean processed = words.stream().anyMatch(word -> word.startsWith("-processor="))
                || path.stream().anyMatch(CompilerSettings::mayHaveProcessor);
        return new CompilerSettings(
                release,
                compile.release.isPresent(),
                jdk,
                words.stream().filter(CARRIED.asMatchPredicate()).toList(),
                processed ? path : List.of());
    }

    /** Joins each option that takes a value with it, by an equals sign. */
    static List<String> asWords(List<String> arguments) {
        List<String> words = new ArrayList<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String next = rest.next();
            words.add(WITH_VALUE.contains(next) && rest.hasNext() ? next + "=" + rest.next() : next);
        }
        return words;
    }

    /**
     * A processor path may hold only javac plugins, such as Error Prone. A jar that is not built yet is assumed to have
     * a processor.
     */
    private static boolean mayHaveProcessor(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry("META-INF/services/javax.annotation.processing.Processor") != null;
        } catch (IOException e) {
            return true;
        }
    }

    /** Settings under which the sources of both compile. */
    CompilerSettings and(CompilerSettings other) {
        return new CompilerSettings(
                Math.max(release, other.release),
                limitsApi && other.limitsApi,
                jdk == null || (other.jdk != null && other.jdk.feature() > jdk.feature()) ? other.jdk : jdk,
                Stream.concat(options.stream(), other.options.stream())
                        .distinct()
                        .toList(),
                Stream.concat(processorPath.stream(), other.processorPath.stream())
                        .distinct()
                        .toList());
    }

    boolean isProcessed() {
        return !processorPath.isEmpty();
    }

    boolean has(String option) {
        return options.contains(option);
    }

    /** What follows the prefix in each option that has it. */
    List<String> valuesOf(String prefix) {
        return options.stream()
                .filter(option -> option.startsWith(prefix))
                .map(option -> option.substring(prefix.length()))
                .toList();
    }

    /** The {@code -A} options. One without a value has an empty one. */
    Map<String, String> processorOptions() {
        Map<String, String> found = new TreeMap<>();
        for (String option : valuesOf("-A")) {
            int equals = (option + "=").indexOf('=');
            found.put(option.substring(0, equals), option.substring(Math.min(option.length(), equals + 1)));
        }
        return found;
    }
}
