package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Maps;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.format.XmlTrees;
import kit.api.internal.Origin;
import kit.api.internal.Problem;

/** Writes an Eclipse project's compiler settings: the files in {@code .settings}, and {@code .factorypath}. */
final class EclipseSettings {
    /** Eclipse runs the processors itself, and writes their sources to these directories. */
    static final String GENERATED = "build/eclipse/generated";

    static final String GENERATED_TESTS = "build/eclipse/generated-test";

    private static final String COMPILER = "org.eclipse.jdt.core.compiler.";
    private static final String APT = "org.eclipse.jdt.apt.";

    private final CompilerSettings compiler;
    private final Path location;
    private final IdeFiles files;

    EclipseSettings(CompilerSettings compiler, Path location, IdeFiles files) {
        this.compiler = compiler;
        this.location = location;
        this.files = files;
    }

    /** Such as 1.8 or 17. */
    static String level(int release) {
        return release <= 8 ? "1." + release : Integer.toString(release);
    }

    /** The map has the encoding of each source folder, by its path in the project. */
    void write(Map<String, String> encodings) throws IOException {
        String level = level(compiler.release());
        edit("org.eclipse.jdt.core", settings -> {
            Stream.of("compliance", "source", "codegen.targetPlatform")
                    .forEach(key -> settings.put(COMPILER + key, level));
            settings.put(COMPILER + "release", enabled(compiler.limitsApi()));
            settings.put(
                    COMPILER + "codegen.methodParameters",
                    compiler.has("-parameters") ? "generate" : "do not generate");
            settings.put(COMPILER + "problem.enablePreviewFeatures", enabled(compiler.has("--enable-preview")));
            settings.putIfAbsent(COMPILER + "problem.reportPreviewFeatures", "ignore");
            settings.put(COMPILER + "processAnnotations", enabled(compiler.isProcessed()));
        });
        edit("org.eclipse.core.resources", settings -> {
            settings.putIfAbsent("encoding/<project>", "UTF-8");
            encodings.forEach((path, encoding) ->
                    settings.put(path.isEmpty() ? "encoding/<project>" : "encoding//" + path, encoding));
        });
        if (compiler.isProcessed() || Files.exists(location.resolve(".factorypath"))) {
            writeProcessors();
        }
    }

    private void writeProcessors() throws IOException {
        edit("org.eclipse.jdt.apt.core", settings -> {
            settings.put(APT + "aptEnabled", Boolean.toString(compiler.isProcessed()));
            settings.put(APT + "reconcileEnabled", "true");
            settings.put(APT + "genSrcDir", GENERATED);
            settings.put(APT + "genTestSrcDir", GENERATED_TESTS);
            settings.keySet().removeIf(key -> key.startsWith(APT + "processorOptions/"));
            compiler.processorOptions().forEach((name, value) -> settings.put(APT + "processorOptions/" + name, value));
        });
        XmlFile path = XmlFile.open(location.resolve(".factorypath"), "factorypath");
        XmlFile.remove(
                path.root(),
                "factorypathentry",
                entry -> entry.getAttribute("kind").equals("EXTJAR"));
        for (Path jar : compiler.processorPath()) {
            XmlTrees.add(
                    path.root(),
                    "factorypathentry",
                    "kind",
                    "EXTJAR",
                    "id",
                    IdeFiles.slashed(jar),
                    "enabled",
                    "true",
                    "runInBatchMode",
                    "false");
        }
        path.save(files);
    }

    private static String enabled(boolean on) {
        return on ? "enabled" : "disabled";
    }

    /** The user's other settings stay. Like Eclipse, it writes the keys in order and without a date. */
    private void edit(String name, Consumer<Map<String, String>> change) throws IOException {
        Path file = location.resolve(".settings/" + name + ".prefs");
        Properties properties = new Properties();
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                properties.load(in);
            } catch (IllegalArgumentException e) {
                throw new Problem(
                        Origin.of(file.toString(), 0),
                        "this is not a properties file: " + e.getMessage()
                                + "\nkit has left it as it is. Repair or delete it, and run kit ide again.",
                        e);
            }
        }
        Map<String, String> settings = new TreeMap<>(Maps.fromProperties(properties));
        settings.putIfAbsent("eclipse.preferences.version", "1");
        change.accept(settings);
        if (!settings.equals(Maps.fromProperties(properties))) {
            properties.clear();
            properties.putAll(settings);
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            properties.store(text, null);
            files.write(
                    file,
                    text.toString(ISO_8859_1)
                            .lines()
                            .filter(line -> !line.startsWith("#"))
                            .sorted()
                            .collect(Collectors.joining("\n", "", "\n"))
                            .getBytes(ISO_8859_1));
        }
    }
}
