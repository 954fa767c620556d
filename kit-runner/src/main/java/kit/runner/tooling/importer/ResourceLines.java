package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kit.runner.tooling.importer.ModuleScript.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.interpolation.PrefixedObjectValueSource;
import org.codehaus.plexus.interpolation.ValueSource;

/** Translates a module's resources. Maven fills in any property, and the build fills in those that the files use today. */
final class ResourceLines {
    static final String PLUGIN = "maven-resources-plugin";

    private static final List<String> IMAGES = List.of("jpg", "jpeg", "gif", "bmp", "png");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.-]+)}|@([\\w.-]+)@");

    private final ModuleScript script;
    private final MavenModule module;
    private final PluginSettings settings;
    private final Charset charset;
    private final Set<String> unfiltered = new HashSet<>(IMAGES);
    private final Set<String> delimiters = new HashSet<>();

    ResourceLines(ModuleScript script) {
        this.script = script;
        module = script.module;
        settings = PluginSettings.of(module, PLUGIN, "default-resources");
        charset = settings.text("encoding", "project.build.sourceEncoding")
                .map(name -> charsetNamed(name, script))
                .orElse(UTF_8);
        unfiltered.addAll(settings.list("nonFilteredFileExtensions"));
        delimiters.addAll(settings.list("delimiters"));
        if (delimiters.isEmpty()
                || settings.text("useDefaultDelimiters")
                        .map(Boolean::parseBoolean)
                        .orElse(true)) {
            delimiters.addAll(List.of("${*}", "@"));
        }
    }

    private static Charset charsetNamed(String name, ModuleScript script) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            script.leaveOut(PLUGIN + ": the encoding " + name + ", which is unknown: resources are filtered as UTF-8");
            return UTF_8;
        }
    }

    void write() {
        write(
                "main",
                Part.RESOURCES,
                "src/main/resources",
                module.model().getBuild().getResources());
        write(
                "tests",
                Part.TEST_RESOURCES,
                "src/test/resources",
                module.model().getBuild().getTestResources());
        settings.reportUnread(script, "propertiesEncoding");
    }

    private void write(String set, Part part, String standard, List<Resource> resources) {
        boolean keepsStandard = false;
        List<Resource> copied = new ArrayList<>();
        for (Resource resource : resources) {
            String dir = module.relative(resource.getDirectory());
            boolean plain = !resource.isFiltering()
                    && resource.getIncludes().isEmpty()
                    && resource.getExcludes().isEmpty()
                    && resource.getTargetPath() == null;
            if (plain && dir.equals(standard)) {
                keepsStandard = true;
            } else if (module.isGenerated(dir)) {
                script.leaveOut(
                        "the generated resources in " + dir + ": give " + set + ".resources the task that makes them");
            } else if (Files.isDirectory(module.dir().resolve(dir))
                    && !filesOf(resource).isEmpty()) {
                copied.add(resource);
            }
        }
        if (!keepsStandard && Files.isDirectory(module.dir().resolve(standard))) {
            script.add(Part.SETTING, set + ".resources.clear()");
        }
        copied.forEach(resource -> write(part, resource));
        List<String> targets = resources.stream()
                .flatMap(resource ->
                        filesOf(resource).keySet().stream().map(path -> resource.getTargetPath() + "/" + path))
                .toList();
        if (Set.copyOf(targets).size() < targets.size()) {
            script.add(part, "t.duplicates(CopySpec.Duplicates.KEEP_LAST)");
        }
    }

    private void write(Part part, Resource resource) {
        Map<String, String> filters = new TreeMap<>();
        Set<String> binary = new TreeSet<>();
        if (resource.isFiltering()) {
            filesOf(resource).forEach((path, file) -> scan(path, file, filters, binary));
        }
        List<String> calls = new ArrayList<>();
        if (resource.getTargetPath() != null) {
            calls.add(".into(" + quote(resource.getTargetPath()) + ")");
        }
        List<String> plain = new ArrayList<>(calls);
        List<String> excludes = new ArrayList<>(resource.getExcludes());
        if (!filters.isEmpty()) {
            excludes.addAll(binary);
        }
        if (!resource.getIncludes().isEmpty()) {
            calls.add(".include(" + quote(resource.getIncludes()) + ")");
        }
        if (!excludes.isEmpty()) {
            calls.add(".exclude(" + quote(excludes) + ")");
        }
        if (!filters.isEmpty() && !charset.equals(UTF_8)) {
            calls.add(".charset(Charset.forName(" + quote(charset.name()) + "))");
        }
        filters.forEach((placeholder, value) -> {
            if (placeholder.startsWith("$")) {
                calls.add(".expand(" + quote(placeholder.substring(2, placeholder.length() - 1)) + ", " + value + ")");
                return;
            }
            calls.add(".filter(line -> line.replace(" + quote(placeholder) + ", " + value + "))");
            // What a filter looks up while it runs is not an input by itself.
            String input = "t.inputs().property(" + quote(placeholder.replace("@", "")) + ", " + value + ")";
            if (value.contains("project.") && !script.lines(part).contains(input)) {
                script.add(part, input);
            }
        });
        script.add(part, from(resource, calls));
        if (!filters.isEmpty() && !binary.isEmpty()) {
            plain.add(".include(" + quote(binary) + ")");
            script.add(part, from(resource, plain));
        }
    }

    private String from(Resource resource, List<String> calls) {
        String separator = calls.size() > 1 ? "\n        " : "";
        return "t.from(" + quote(module.relative(resource.getDirectory()))
                + (calls.isEmpty() ? "" : ", s -> s" + separator + String.join(separator, calls)) + ")";
    }

    private Map<String, Path> filesOf(Resource resource) {
        Patterns patterns = Patterns.ALL.excluding(resource.getExcludes().toArray(String[]::new));
        Map<String, Path> files = new TreeMap<>();
        TreeWalker.walk(
                Root.of(module.dir().resolve(resource.getDirectory()))
                        .narrowed(
                                resource.getIncludes().isEmpty()
                                        ? patterns
                                        : patterns.including(
                                                resource.getIncludes().toArray(String[]::new))),
                (file, path, stat) -> {
                    if (!stat.isDirectory()) {
                        files.put(path, file);
                    }
                });
        return files;
    }

    /** Adds each placeholder in the file that has a value, or a pattern for the file if it is no text. */
    private void scan(String path, Path file, Map<String, String> filters, Set<String> binary) {
        String text;
        try {
            text = Files.readString(file, charset);
        } catch (IOException e) {
            if (!(e instanceof CharacterCodingException)) {
                script.leaveOut("the placeholders in " + module.relative(file.toString()) + ", which cannot be read");
            }
            text = "\0";
        }
        String extension = path.substring(path.lastIndexOf('.') + 1);
        if (unfiltered.contains(extension) || text.indexOf('\0') >= 0) {
            binary.add(unfiltered.contains(extension) ? "**/*." + extension : path);
            return;
        }
        for (MatchResult found : PLACEHOLDER.matcher(text).results().toList()) {
            boolean braces = found.group(1) != null;
            String name = found.group(braces ? 1 : 2);
            if (braces ? delimiters.contains("${*}") : delimiters.contains("@") || delimiters.contains("@*@")) {
                valueOf(name).map(script::string).ifPresent(value -> filters.put(found.group(), value));
            }
        }
    }

    private Optional<String> valueOf(String name) {
        if (name.startsWith("env.")) {
            return Optional.of("${" + name + "}");
        }
        if (name.equals("maven.build.timestamp")
                || String.valueOf(module.model().getProperties().get(name)).contains("${maven.build.timestamp}")) {
            script.leaveOut(
                    "the time of the build as ${" + name + "} in resources, which would make every build differ");
            return Optional.empty();
        }
        return Optional.ofNullable(module.model().getProperties().getProperty(name))
                .or(() -> inFilterFiles(name))
                .or(() -> ofModel(name));
    }

    private Optional<String> inFilterFiles(String name) {
        Properties values = new Properties();
        for (String file : module.model().getBuild().getFilters()) {
            try (InputStream in = Files.newInputStream(module.dir().resolve(file))) {
                values.load(in);
            } catch (IOException e) {
                script.leaveOut("the filter file " + module.relative(file) + ", which cannot be read");
            }
        }
        return Optional.ofNullable(values.getProperty(name))
                .map(value -> PrivateValues.looksSecret(name) ? PrivateValues.reference(name) : value);
    }

    private Optional<String> ofModel(String name) {
        if (name.matches("(project\\.)?basedir")) {
            return Optional.of(module.dir().toString());
        }
        ValueSource source = new PrefixedObjectValueSource(List.of("project.", "pom."), module.model(), true);
        return source.getValue(name) instanceof String value ? Optional.of(value) : Optional.empty();
    }
}
