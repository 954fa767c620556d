package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.UsageException;
import kit.runner.resolve.maven.MavenEngine;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingResult;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.resolution.UnresolvableModelException;

/** Reads a pom.xml and those of its modules. */
final class Reactor {
    /** A parent that lists more versions than this is named as a platform, and not copied out. */
    private static final int FEW_VERSIONS = 10;

    private static final Set<String> SKIPS_TESTS = Set.of("skipTests", "maven.test.skip");

    /** A POM's effective model, and the BOMs that it imports, which that model no longer shows. */
    private record Read(ModelBuildingResult result, List<Dependency> imports, int ownVersions) {
        Model model() {
            return result.getEffectiveModel();
        }
    }

    private final Path root;
    private final MavenEngine maven;
    private final List<String> profiles;
    private final Map<String, String> properties;
    private final Map<String, String> overrides;
    private final Map<String, Path> localPoms;
    private final Map<String, Read> published = new HashMap<>();

    Reactor(Path root, MavenEngine maven, MavenOptions options) {
        this.root = root;
        this.maven = maven;
        profiles = options.profiles();
        properties = options.user();
        overrides = options.system();
        localPoms = LocalPoms.below(root.resolve("pom.xml"));
    }

    /** The root first, then the modules in their order. */
    List<MavenModule> modules() {
        Map<Path, MavenModule> modules = new LinkedHashMap<>();
        Set<String> active = new HashSet<>();
        add(root.resolve("pom.xml"), modules, active);
        for (String profile : profiles) {
            if (!active.contains(profile) && !profile.startsWith("!")) {
                throw new UsageException("No pom.xml of this project has a profile '" + profile + "'.");
            }
        }
        return List.copyOf(modules.values());
    }

    private void add(Path pom, Map<Path, MavenModule> modules, Set<String> everActive) {
        Path dir = requireNonNull(pom.getParent());
        ModelBuildingRequest request = request(pom);
        Read read = read(request, pom);
        ModelBuildingResult result = read.result();
        result.getModelIds()
                .forEach(id -> result.getActivePomProfiles(id).forEach(profile -> everActive.add(profile.getId())));
        List<MavenModule.ProfileState> all = new ArrayList<>();
        for (String id : result.getModelIds()) {
            Model raw = result.getRawModel(id);
            boolean own = raw.getPomFile() != null && raw.getPomFile().toPath().startsWith(root);
            Set<String> active =
                    result.getActivePomProfiles(id).stream().map(Profile::getId).collect(Collectors.toSet());
            raw.getProfiles()
                    .forEach(profile ->
                            all.add(new MavenModule.ProfileState(profile, own, active.contains(profile.getId()))));
        }
        List<String> platforms = platformsOf(read, request.getModelResolver(), pom);
        Map<String, String> versions = new HashMap<>();
        for (String platform : platforms) {
            managed(published(platform, request.getModelResolver(), pom).model())
                    .forEach(entry -> versions.putIfAbsent(idOf(entry), entry.getVersion()));
        }
        modules.put(
                dir,
                new MavenModule(
                        root,
                        dir,
                        withoutPrivateValues(read, request, pom),
                        platforms,
                        versions,
                        all,
                        Optional.ofNullable(read.model().getParent())
                                .map(parent ->
                                        result.getRawModel(result.getModelIds().get(1)))));
        for (String name : read.model().getModules()) {
            Path child = LocalPoms.pomOf(dir, name);
            if (!Files.isRegularFile(child) || !child.startsWith(root)) {
                throw new Problem(
                        originOf(pom, name),
                        "the module '" + name
                                + (Files.isRegularFile(child)
                                        ? "' lies outside this directory, and a subproject cannot\nMove it in, or import it as a build of its own."
                                        : "' has no pom.xml\nCheck it out, or remove it from <modules>."));
            }
            if (!modules.containsKey(child.getParent())) {
                add(child, modules, everActive);
            }
        }
    }

    /**
     * Builds the model again with references in place of private values, and with the same profiles. What decides the
     * libraries comes from the real model, since a BOM cannot be found by a reference.
     */
    private Model withoutPrivateValues(Read real, ModelBuildingRequest realRequest, Path pom) {
        Properties user = PrivateValues.hide(realRequest.getUserProperties(), properties);
        Properties system = PrivateValues.hide(realRequest.getSystemProperties(), properties);
        system.putAll(overrides);
        Model model = real.model();
        if (!user.equals(realRequest.getUserProperties()) || !system.equals(realRequest.getSystemProperties())) {
            ModelBuildingResult result = real.result();
            List<String> active = result.getModelIds().stream()
                    .flatMap(id -> result.getActivePomProfiles(id).stream())
                    .map(Profile::getId)
                    .toList();
            model = read(
                            request(pom)
                                    .setUserProperties(user)
                                    .setSystemProperties(system)
                                    .setActiveProfileIds(active)
                                    .setModelResolver(
                                            realRequest.getModelResolver().newCopy()),
                            pom,
                            partial -> copyCoordinates(real.model(), partial))
                    .model();
        }
        // Maven's plugins and resource filters see user properties too. Those that skip tests are one user's choice,
        // and are left out of the shared build.
        user.keySet().removeIf(name -> SKIPS_TESTS.contains(name) && !properties.containsKey(name));
        model.getProperties().putAll(user);
        return model;
    }

    private static void copyCoordinates(Model from, Model to) {
        to.setGroupId(from.getGroupId());
        to.setArtifactId(from.getArtifactId());
        to.setVersion(from.getVersion());
        to.setDependencies(from.getDependencies());
        to.setDependencyManagement(from.getDependencyManagement());
    }

    private List<String> platformsOf(Read read, ModelResolver resolver, Path pom) {
        Set<String> platforms = new LinkedHashSet<>();
        for (Dependency bom : read.imports()) {
            Path local = localPoms.get(idOf(bom));
            platforms.addAll(
                    local == null
                            ? List.of(idOf(bom) + ":" + bom.getVersion())
                            : platformsOf(read(request(local), local), resolver, local));
        }
        ModelBuildingResult result = read.result();
        Optional<Parent> outside = result.getModelIds().stream()
                .map(id -> result.getRawModel(id).getParent())
                .filter(parent ->
                        parent != null && !localPoms.containsKey(parent.getGroupId() + ":" + parent.getArtifactId()))
                .findFirst();
        // A parent that lies beside the project may be in no repository.
        if (outside.isPresent()
                && result.getModelIds().stream()
                        .map(result::getRawModel)
                        .noneMatch(raw -> outside.get().getArtifactId().equals(raw.getArtifactId())
                                && raw.getPomFile() != null)) {
            String parent = outside.get().getGroupId() + ":" + outside.get().getArtifactId() + ":"
                    + outside.get().getVersion();
            Read inherited = published(parent, resolver, pom);
            if (inherited.ownVersions() > FEW_VERSIONS) {
                inherited.imports().forEach(bom -> platforms.remove(idOf(bom) + ":" + bom.getVersion()));
                platforms.add(parent);
            }
        }
        return List.copyOf(platforms);
    }

    private Read published(String coordinates, ModelResolver resolver, Path user) {
        return published.computeIfAbsent(coordinates, unused -> {
            String[] parts = coordinates.split(":", 3);
            try {
                return read(
                        request(user)
                                .setPomFile(null)
                                .setModelResolver(resolver.newCopy())
                                .setProcessPlugins(false)
                                .setModelSource(resolver.resolveModel(parts[0], parts[1], parts[2])),
                        user);
            } catch (UnresolvableModelException e) {
                throw new Problem(
                        originOf(user, parts[1]), e.getMessage() + "\nCheck the network and Maven's settings.xml.", e);
            }
        });
    }

    private ModelBuildingRequest request(Path pom) {
        ModelBuildingRequest request = maven.modelRequest(pom);
        // Left unexpanded, a variable can be read when the build runs, and its value today does not end up in
        // Build.java.
        Properties system = new Properties();
        request.getSystemProperties().stringPropertyNames().stream()
                .filter(name -> !name.startsWith("env."))
                .forEach(name -> system.put(name, request.getSystemProperties().getProperty(name)));
        request.getUserProperties().putAll(properties);
        system.putAll(properties);
        system.putAll(overrides);
        return request.setSystemProperties(system)
                .setActiveProfileIds(Stream.concat(request.getActiveProfileIds().stream(), profiles.stream())
                        .toList())
                .setInactiveProfileIds(profiles.stream()
                        .filter(id -> id.startsWith("!"))
                        .map(id -> id.substring(1))
                        .toList())
                .setBuildStartTime(MavenText.BUILD_TIME)
                .setTwoPhaseBuilding(true)
                .setLocationTracking(true)
                .setModelResolver(new LocalPoms(localPoms, request.getModelResolver()));
    }

    private Read read(ModelBuildingRequest request, Path pom) {
        return read(request, pom, unchanged -> {});
    }

    /** {@code edit} gets the model after interpolation, before its BOMs are imported. */
    private Read read(ModelBuildingRequest request, Path pom, Consumer<Model> edit) {
        try {
            ModelBuildingResult result = maven.modelBuilder().build(request);
            edit.accept(result.getEffectiveModel());
            List<Dependency> declared = List.copyOf(managed(result.getEffectiveModel()));
            List<Dependency> imports = declared.stream()
                    .filter(entry -> "import".equals(entry.getScope()))
                    .toList();
            return new Read(maven.modelBuilder().build(request, result), imports, declared.size() - imports.size());
        } catch (ModelBuildingException e) {
            ModelProblem first = e.getProblems().stream()
                    .filter(problem -> problem.getSeverity() != ModelProblem.Severity.WARNING)
                    .findFirst()
                    .orElseThrow();
            Path file = first.getSource().endsWith(".xml") ? Path.of(first.getSource()) : pom;
            throw new Problem(
                    Origin.of(
                            TreeWalker.relative(root, file),
                            file.toString().equals(first.getSource())
                                            || first.getSource().isEmpty()
                                    ? Math.max(0, first.getLineNumber())
                                    : 0),
                    first.getMessage()
                            + "\nNothing was written. Mend the POM so that Maven reads it, and import again.",
                    e);
        }
    }

    private Origin originOf(Path pom, String text) {
        List<String> lines = CodeFailure.call(() -> Files.readAllLines(pom, ISO_8859_1));
        return Origin.of(
                TreeWalker.relative(root, pom),
                IntStream.rangeClosed(1, lines.size())
                        .filter(line -> lines.get(line - 1).contains(">" + text + "<"))
                        .findFirst()
                        .orElse(0));
    }

    static List<Dependency> managed(Model model) {
        return model.getDependencyManagement() == null
                ? List.of()
                : model.getDependencyManagement().getDependencies();
    }

    static String idOf(Dependency dependency) {
        return dependency.getGroupId() + ":" + dependency.getArtifactId();
    }
}
