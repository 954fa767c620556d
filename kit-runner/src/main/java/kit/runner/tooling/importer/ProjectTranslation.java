package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNull;
import static kit.runner.tooling.importer.JavaText.quote;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.maven.wire.PlannedGoal;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Translates all modules of a project, under this machine's circumstances and under each of the {@link Variants}. */
final class ProjectTranslation {
    /** A property that Build.java looks up, or a reference that is left in a setting which takes only a literal. */
    private static final Pattern PRIVATE_VALUE =
            Pattern.compile("project\\.property\\(\"([^\"]+)\"\\)|" + PrivateValues.REFERENCE);

    private final Path root;
    private final MavenEngine maven;
    private final Plans plans;
    private final MavenConfig config;
    private final MavenOptions options;
    private final ModuleSources sources = new ModuleSources();

    ProjectTranslation(Path root, MavenEngine maven, Plans plans, MavenConfig config, MavenOptions options) {
        this.root = root;
        this.maven = maven;
        this.plans = plans;
        this.config = config;
        this.options = options.over(config.options());
    }

    /** The root's script first. A module that only groups others has none. */
    List<ModuleScript> scripts() {
        Map<Path, ModuleScript> base = translate(options);
        ModuleScript top = requireNonNull(base.get(root));
        List<MavenModule> modules =
                base.values().stream().map(script -> script.module).toList();
        Map<Variants.Dimension, List<Map<Path, ModuleScript>>> variants = new LinkedHashMap<>();
        Map<Path, ModuleScript> all = new LinkedHashMap<>(base);
        for (Variants.Dimension dimension : Variants.of(modules, options)) {
            List<Map<Path, ModuleScript>> cases = IntStream.range(
                            0, dimension.cases().size())
                    .mapToObj(index -> index == dimension.current()
                            ? base
                            : translateVariant(dimension.cases().get(index).over(options), top))
                    .toList();
            variants.put(dimension, cases);
            cases.forEach(scripts -> scripts.forEach((dir, script) -> all.merge(
                    dir, script, (first, other) -> first.convention().isEmpty() && !dir.equals(root) ? other : first)));
        }
        notePrivateValues(base.values());
        all.forEach((dir, script) -> {
            Map<Variants.Dimension, List<ModuleScript>> own = new LinkedHashMap<>();
            variants.forEach((dimension, cases) -> own.put(
                    dimension,
                    cases.stream()
                            .map(scripts -> scripts.getOrDefault(dir, script))
                            .toList()));
            Variants.merge(script, own);
        });
        config.notes().forEach(note -> top.leaveOut(note.consequence(), note.text()));
        noteProfiles(modules, top);
        if (Files.isDirectory(root.resolve("build"))
                && !Files.exists(root.resolve(".kit"))
                && ModuleSources.hasFile(top.module, "build", "**")
                && !Files.exists(root.resolve("gradlew"))) {
            top.leaveOut(
                    Note.Consequence.ARTIFACT,
                    "the directory build/, in which kit would delete files: move what you need out of it");
        }
        return List.copyOf(all.values());
    }

    /** A variant that cannot be read fails the build where it applies. */
    private Map<Path, ModuleScript> translateVariant(MavenOptions variant, ModuleScript top) {
        try {
            return translate(variant);
        } catch (BuildException e) {
            ModuleScript failed = new ModuleScript(top.module);
            Stream.of(Part.values()).forEach(part -> failed.lines(part).addAll(top.lines(part)));
            failed.leaveOut(Note.Consequence.ARTIFACT, "a profile that could not be read: " + firstLine(e));
            return Map.of(root, failed);
        }
    }

    private String firstLine(BuildException e) {
        return String.valueOf(e.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll("\\s*\\(?https?://\\S+", "")
                .replace(root + File.separator, "");
    }

    private Map<Path, ModuleScript> translate(MavenOptions given) {
        List<MavenModule> modules = new Reactor(root, maven, given).modules();
        Map<Path, List<PlannedGoal>> plan = Map.of();
        String why = "Maven left the module out of its plan";
        try {
            plan = plans.of(given);
        } catch (BuildException e) {
            why = "Maven could make no plan: " + firstLine(e);
        }
        Set<String> needed = modules.stream()
                .flatMap(module -> module.model().getDependencies().stream())
                .map(Reactor::idOf)
                .collect(Collectors.toSet());
        Map<String, String> paths = new HashMap<>();
        modules.stream()
                .filter(module -> module.isJava() || needed.contains(module.id()))
                .forEach(module -> paths.put(module.id(), ":" + module.place().replace('/', ':')));
        Translation.Context context =
                new Translation.Context(paths, new Libraries(maven, modules), sources, config, given);
        Map<Path, ModuleScript> scripts = new LinkedHashMap<>();
        for (MavenModule module : modules) {
            ModuleScript script = new ModuleScript(module);
            scripts.put(module.dir(), script);
            describe(script, modules.get(0));
            List<PlannedGoal> goals = plan.get(module.dir());
            if (goals == null) {
                script.leaveOut(
                        Note.Consequence.CHECK, "the comparison of the POM's text with Maven's own plan, since " + why);
            }
            new Translation(script, goals == null ? GuessedPlan.of(script, why) : goals, context)
                    .run(needed.contains(module.id()));
            if (script.allText().anyMatch(line -> line.indexOf('\uFFFD') >= 0 && !line.startsWith("model.elements"))) {
                script.leaveOut(
                        Note.Consequence.ARTIFACT,
                        "characters that are not in the encoding that pom.xml declares: look for U+FFFD in Build.java");
            }
            if (!module.dir().equals(root)
                    && (!script.convention().isEmpty()
                            || !script.lines(Part.NOT_CARRIED).isEmpty())) {
                requireNonNull(scripts.get(root))
                        .add(Part.SUBPROJECTS, "project.subproject(" + quote(module.place()) + ")");
            }
        }
        NeighbourJars.connect(scripts.values(), sources);
        return scripts;
    }

    private static void describe(ModuleScript script, MavenModule top) {
        Map<String, Function<MavenModule, Optional<String>>> settings = new LinkedHashMap<>();
        settings.put("group", module -> Optional.ofNullable(module.model().getGroupId()));
        settings.put("version", module -> Optional.ofNullable(module.model().getVersion()));
        settings.put("description", MavenImport::descriptionOf);
        boolean isRoot = script.module.dir().equals(top.dir());
        settings.forEach((name, getter) -> getter.apply(script.module)
                .filter(value -> isRoot
                        || name.equals("description")
                        || !getter.apply(top).equals(Optional.of(value)))
                .ifPresent(value -> script.add(Part.PROJECT, "project." + name + "().set(" + quote(value) + ")")));
    }

    private static void notePrivateValues(Collection<ModuleScript> scripts) {
        for (ModuleScript script : scripts) {
            script.allText().toList().stream()
                    .flatMap(line -> PRIVATE_VALUE.matcher(line).results())
                    .forEach(found -> script.leaveOut(
                            Note.Consequence.PRIVATE,
                            found.group(1) != null
                                    ? "the value of " + found.group(1)
                                            + ", which may be private: set it in $KIT_HOME/kit.properties"
                                    : "the value of " + found.group(2) + ", which may be private: write it in place of "
                                            + found.group()));
        }
    }

    private static void noteProfiles(List<MavenModule> modules, ModuleScript top) {
        Set<String> idle = new LinkedHashSet<>();
        modules.stream()
                .flatMap(module -> module.profiles().stream())
                .filter(state -> state.own() && !state.active())
                .map(MavenModule.ProfileState::profile)
                .filter(profile -> profile.getActivation() == null
                        || Stream.of(
                                        profile.getActivation().getJdk(),
                                        profile.getActivation().getOs(),
                                        profile.getActivation().getProperty(),
                                        profile.getActivation().getFile())
                                .allMatch(Objects::isNull))
                .forEach(profile -> idle.add(profile.getId()));
        if (!idle.isEmpty()) {
            top.leaveOut(
                    Note.Consequence.NONE,
                    "the profiles that only -P activates: " + String.join(", ", idle)
                            + ". kit import --profiles takes them");
        }
    }
}
