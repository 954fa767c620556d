package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNullElse;
import static kit.runner.tooling.importer.JavaText.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.api.tree.TreeWalker;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Translates a module's resources. */
final class ResourceLines {
    static final String PLUGIN = "maven-resources-plugin";

    private static final String HARMLESS =
            "propertiesEncoding overwrite includeEmptyDirs supportMultiLineFiltering skip";
    private static final String ONLY_FOR_FILTERING =
            " encoding escapeString escapeWindowsPaths delimiters useDefaultDelimiters nonFilteredFileExtensions filters";

    private final Translation translation;
    private final ModuleScript script;
    private final MavenModule module;
    private final Set<String> filterLines = new LinkedHashSet<>();
    private boolean filters;

    ResourceLines(Translation translation) {
        this.translation = translation;
        script = translation.script;
        module = translation.module;
    }

    /** Whether any resource is filtered. Call it after {@link #write}. */
    boolean filters() {
        return filters;
    }

    void write() {
        write(
                "main",
                "resources",
                "src/main/resources",
                module.model().getBuild().getResources());
        write(
                "tests",
                "testResources",
                "src/test/resources",
                module.model().getBuild().getTestResources());
        script.addAll(Part.MODEL, List.copyOf(filterLines));
    }

    private void write(String set, String goal, String standard, List<Resource> declared) {
        List<Resource> resources = declared.stream()
                .filter(resource -> module.hasFile(resource.getDirectory())
                        || module.isGenerated(resource.getDirectory())
                        || (module.isJava()
                                && module.relative(resource.getDirectory()).equals(standard)))
                .toList();
        Optional<PluginSettings> copying =
                translation.left(PLUGIN, goal).stream().findFirst();
        boolean plain = resources.size() == 1
                && callsFor(resources.get(0)).isEmpty()
                && module.relative(resources.get(0).getDirectory()).equals(standard);
        if (copying.isEmpty() ? module.hasFile(standard) : !plain) {
            script.add(Part.SETTING, set + ".resources.clear()");
        }
        if (copying.isEmpty()) {
            return;
        }
        for (Resource resource : plain ? List.<Resource>of() : resources) {
            String dir = module.isGenerated(resource.getDirectory())
                    ? script.text.forGoal(resource.getDirectory())
                    : module.relative(resource.getDirectory());
            List<String> calls = callsFor(resource);
            String separator = String.join("", calls).length() > 70 ? "\n        " : "";
            script.add(
                    Part.MODEL,
                    "model." + goal + "(" + quote(dir) + ", r -> "
                            + (calls.isEmpty() ? "{}" : "r" + separator + String.join(separator, calls)) + ")");
        }
        boolean filtered = resources.stream().anyMatch(Resource::isFiltering);
        filters |= filtered;
        if (isExact(copying.get(), resources, filtered)) {
            translation.take(copying.get());
        } else {
            script.add(Part.SETTING, set + ".processResources.configure(t -> t.enabled(false))");
            addBuildFilters(copying.get());
        }
    }

    private List<String> callsFor(Resource resource) {
        List<String> calls = new ArrayList<>();
        if (resource.getTargetPath() != null) {
            calls.add(".into(" + quote(placeOf(resource)) + ")");
        }
        if (!resource.getIncludes().isEmpty()) {
            calls.add(".include(" + quote(resource.getIncludes()) + ")");
        }
        if (!resource.getExcludes().isEmpty()) {
            calls.add(".exclude(" + quote(resource.getExcludes()) + ")");
        }
        if (resource.isFiltering()) {
            calls.add(".filtered()");
        }
        return calls;
    }

    /** The resource's target path relative to the classes directory. Maven also accepts an absolute one. */
    private String placeOf(Resource resource) {
        Path classes = Path.of(module.model().getBuild().getOutputDirectory());
        return TreeWalker.relative(
                classes,
                classes.resolve(requireNonNullElse(resource.getTargetPath(), ""))
                        .normalize());
    }

    private boolean isExact(PluginSettings settings, List<Resource> resources, boolean filtered) {
        if (resources.stream().anyMatch(resource -> placeOf(resource).startsWith(".."))) {
            return false;
        }
        if (!filtered) {
            return settings.isExhausted(HARMLESS + ONLY_FOR_FILTERING);
        }
        List<String> lines = new ArrayList<>();
        List<String> delimiters = new ArrayList<>(settings.list("delimiters"));
        if (!settings.isFalse("useDefaultDelimiters") && !delimiters.isEmpty()) {
            delimiters.addAll(List.of("${*}", "@"));
        }
        if (!delimiters.isEmpty()) {
            lines.add("model.delimiters.set(List.of(" + quote(new LinkedHashSet<>(delimiters)) + "))");
        }
        if (!settings.list("nonFilteredFileExtensions").isEmpty()) {
            lines.add("model.unfilteredExtensions.set(List.of(" + quote(settings.list("nonFilteredFileExtensions"))
                    + "))");
        }
        String encoding = module.property("project.build.sourceEncoding").orElse("UTF-8");
        boolean exact = settings.text("encoding").orElse(encoding).equalsIgnoreCase(encoding)
                && encoding.matches("(?i)UTF-?8|ISO-8859-\\d+|US-ASCII|(windows-|cp)125\\d")
                && module.model().getBuild().getFilters().isEmpty()
                && settings.isExhausted(HARMLESS)
                && (filterLines.isEmpty() || filterLines.equals(Set.copyOf(lines)));
        if (exact) {
            filterLines.addAll(lines);
        }
        return exact;
    }

    /**
     * Copies the filter files of the POM's build section, where the goal would look for them, into the goal's
     * configuration.
     */
    private void addBuildFilters(PluginSettings settings) {
        for (String file : module.model().getBuild().getFilters()) {
            if (settings.configuration().getChild("filters") == null) {
                settings.configuration().addChild(new Xpp3Dom("filters"));
            }
            Xpp3Dom filter = new Xpp3Dom("filter");
            filter.setValue(file);
            settings.configuration().getChild("filters").addChild(filter);
        }
    }
}
