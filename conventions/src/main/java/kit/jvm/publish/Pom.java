package kit.jvm.publish;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import org.apache.maven.artifact.ArtifactUtils;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Exclusion;
import org.apache.maven.model.Model;
import org.apache.maven.model.Scm;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.jspecify.annotations.Nullable;

/** The POM that tells Maven and Gradle what a published project is and needs. */
public final class Pom {
    /** A licence. */
    public record License(String name, String url) {}

    /** A person or a team. */
    public record Developer(String name, String email) {}

    /** The POM's descriptive metadata. */
    public record About(
            String name,
            @Nullable String description,
            @Nullable String url,
            @Nullable String git,
            List<License> licenses,
            List<Developer> developers) {}

    private final Model model = new Model();

    public Pom(Coordinates coordinates, About about) {
        for (String id : List.of(coordinates.group(), coordinates.name())) {
            if (!id.matches("[\\w.-]+")) {
                throw new BuildException("Maven does not accept '" + id
                        + "' as a group or an artifact's name\nUse letters, digits, dots and dashes.");
            }
        }
        model.setModelVersion("4.0.0");
        model.setGroupId(coordinates.group());
        model.setArtifactId(coordinates.name());
        model.setVersion(coordinates.version());
        model.setPackaging("pom");
        model.setName(about.name());
        model.setDescription(about.description());
        model.setUrl(about.url());
        for (License license : about.licenses()) {
            org.apache.maven.model.License entry = new org.apache.maven.model.License();
            entry.setName(license.name());
            entry.setUrl(license.url());
            model.addLicense(entry);
        }
        for (Developer developer : about.developers()) {
            org.apache.maven.model.Developer entry = new org.apache.maven.model.Developer();
            entry.setName(developer.name());
            entry.setEmail(developer.email());
            model.addDeveloper(entry);
        }
        String git = about.git();
        if (git != null) {
            Scm scm = new Scm();
            scm.setUrl(git.replaceFirst("\\.git$", ""));
            scm.setConnection("scm:git:" + git);
            scm.setDeveloperConnection("scm:git:" + git);
            model.setScm(scm);
        }
    }

    /**
     * Adds the jar's dependencies. Those in {@code api} get the scope compile, and the rest of {@code all} runtime. A
     * library without a version gets the one that it {@code resolved} to: kit also takes versions from other projects'
     * platforms and from entries with another classifier, and Maven does neither.
     */
    public void describeJar(
            DependencyScope.Declared api,
            DependencyScope.Declared all,
            Function<DependencyScope.Dependency, Coordinates> naming,
            Supplier<List<Library>> resolved) {
        model.setPackaging("jar");
        Map<String, Coordinates> forced = new LinkedHashMap<>();
        all.forced().forEach(force -> forced.put(force.module(), force));
        if (!forced.isEmpty() || !all.platforms().isEmpty()) {
            DependencyManagement management = new DependencyManagement();
            forced.values().forEach(force -> management.addDependency(dependency(force, null)));
            // Maven cannot import a range.
            all.platforms().stream()
                    .distinct()
                    .filter(bom -> !bom.version().matches("[\\[(].*"))
                    .forEach(bom -> management.addDependency(dependency(bom, "import")));
            model.setDependencyManagement(management);
        }
        Set<String> exposed = api.dependencies().stream()
                .map(one -> dependency(naming.apply(one), null).getManagementKey())
                .collect(Collectors.toSet());
        Map<String, Dependency> byKey = new LinkedHashMap<>();
        for (DependencyScope.Dependency declared : all.dependencies()) {
            Dependency dependency = dependency(naming.apply(declared), null);
            dependency.setScope(exposed.contains(dependency.getManagementKey()) ? "compile" : "runtime");
            Optional.ofNullable(forced.get(declared.coordinates().module()))
                    .ifPresent(force -> dependency.setVersion(force.version()));
            declared.exclusions().forEach(pattern -> dependency.addExclusion(exclusion(pattern)));
            byKey.merge(dependency.getManagementKey(), dependency, Pom::higher);
        }
        // With no project dependencies, a missing version can only come from this POM's dependencyManagement.
        boolean managedHere = model.getDependencyManagement() != null
                && !model.getDependencyManagement().getDependencies().isEmpty()
                && all.dependencies().stream().allMatch(one -> one.project().isEmpty());
        for (Dependency dependency : byKey.values()) {
            if (dependency.getVersion() == null) {
                String module = dependency.getGroupId() + ":" + dependency.getArtifactId();
                Optional<String> version = versionOf(module, resolved.get());
                if (version.isEmpty() && !managedHere) {
                    throw new BuildException("the POM needs a version for " + module
                            + ", which has moved to other coordinates or is replaced by a project\n"
                            + "Give it a version, or depend on what replaces it.");
                }
                version.ifPresent(dependency::setVersion);
            }
        }
        model.setDependencies(new ArrayList<>(byKey.values()));
    }

    /** Adds those of the optional dependencies that {@link #describeJar} has not added as required ones. */
    public void addOptional(
            DependencyScope.Declared optional,
            Function<DependencyScope.Dependency, Coordinates> naming,
            Supplier<List<Library>> resolved) {
        for (DependencyScope.Dependency declared : optional.dependencies()) {
            Dependency dependency = dependency(naming.apply(declared), null);
            dependency.setOptional(true);
            declared.exclusions().forEach(pattern -> dependency.addExclusion(exclusion(pattern)));
            if (dependency.getVersion() == null) {
                versionOf(declared.coordinates().module(), resolved.get()).ifPresent(dependency::setVersion);
            }
            if (model.getDependencies().stream()
                    .noneMatch(known -> known.getManagementKey().equals(dependency.getManagementKey()))) {
                model.addDependency(dependency);
            }
        }
    }

    private static Optional<String> versionOf(String module, List<Library> resolved) {
        return resolved.stream()
                .map(Library::coordinates)
                .filter(at -> at.module().equals(module))
                .findFirst()
                .map(at -> ArtifactUtils.toSnapshotVersion(at.version()));
    }

    /** The dependency with the higher version, since a POM may name a library only once. */
    private static Dependency higher(Dependency one, Dependency other) {
        return other.getVersion() != null
                        && (one.getVersion() == null
                                || new ComparableVersion(other.getVersion())
                                                .compareTo(new ComparableVersion(one.getVersion()))
                                        > 0)
                ? other
                : one;
    }

    private static Dependency dependency(Coordinates at, @Nullable String scope) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(at.group());
        dependency.setArtifactId(at.name());
        dependency.setVersion(at.version().isEmpty() ? null : at.version());
        dependency.setClassifier(at.classifier().isEmpty() ? null : at.classifier());
        dependency.setType(at.extension());
        dependency.setScope(scope);
        return dependency;
    }

    private static Exclusion exclusion(String pattern) {
        Exclusion exclusion = new Exclusion();
        exclusion.setGroupId(pattern.substring(0, pattern.indexOf(':')));
        exclusion.setArtifactId(pattern.substring(pattern.indexOf(':') + 1));
        return exclusion;
    }

    /** Adds the dependencies that consumers compile against, unless {@link #describeJar} has. Returns those that it added. */
    public Set<String> addCompileOnly(
            DependencyScope.Declared declared,
            Function<DependencyScope.Dependency, Coordinates> naming,
            Supplier<List<Library>> resolved) {
        int before = model.getDependencies().size();
        addOptional(declared, naming, resolved);
        Set<String> added = new HashSet<>();
        for (Dependency one :
                model.getDependencies().subList(before, model.getDependencies().size())) {
            one.setOptional((String) null);
            added.add(one.getGroupId() + ":" + one.getArtifactId());
        }
        for (DependencyScope.Dependency one : declared.dependencies()) {
            String key = dependency(naming.apply(one), null).getManagementKey();
            model.getDependencies().stream()
                    .filter(known -> known.getManagementKey().equals(key))
                    .forEach(known -> known.setScope("compile"));
        }
        return added;
    }

    /** Adds managed versions, unless they are forced. */
    public void addConstraints(List<Coordinates> constraints) {
        for (Coordinates constraint : constraints) {
            if (model.getDependencyManagement() == null) {
                model.setDependencyManagement(new DependencyManagement());
            }
            List<Dependency> managed = model.getDependencyManagement().getDependencies();
            Dependency entry = dependency(constraint, null);
            if (managed.stream().noneMatch(known -> known.getManagementKey().equals(entry.getManagementKey()))) {
                managed.add(0, entry);
            }
        }
    }

    public void packaging(String type) {
        model.setPackaging(type);
    }

    public String text() throws IOException {
        return textOf(model);
    }

    /** Maven's own writer knows the order of a POM's elements. */
    public static String textOf(Model model) throws IOException {
        StringWriter text = new StringWriter();
        new MavenXpp3Writer().write(text, model);
        return text.toString().replace("\r\n", "\n");
    }
}
