package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import kit.runner.resolve.maven.BoundedPomReader;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource;
import org.apache.maven.model.io.ModelReader;
import org.apache.maven.model.resolution.InvalidRepositoryException;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.resolution.UnresolvableModelException;

/** Finds a parent or BOM among the project's own POMs, by {@code group:name}, before it asks the repositories. */
@SuppressWarnings("deprecation") // ModelResolver itself returns the deprecated ModelSource.
record LocalPoms(Map<String, Path> files, ModelResolver repositories) implements ModelResolver {
    /** The POM and its modules', including those of inactive profiles. */
    static Map<String, Path> below(Path pom) {
        Map<String, Path> found = new HashMap<>();
        collect(pom, found);
        return found;
    }

    private static void collect(Path pom, Map<String, Path> found) {
        Model model;
        try {
            model = new BoundedPomReader().read(pom.toFile(), Map.of(ModelReader.IS_STRICT, false));
        } catch (IOException e) {
            return; // The model builder reports it, if the module is part of the build.
        }
        String group = model.getGroupId() != null || model.getParent() == null
                ? model.getGroupId()
                : model.getParent().getGroupId();
        if (found.putIfAbsent(group + ":" + model.getArtifactId(), pom) == null) {
            Stream.concat(
                            model.getModules().stream(),
                            model.getProfiles().stream().flatMap(profile -> profile.getModules().stream()))
                    .forEach(name -> collect(pomOf(requireNonNull(pom.getParent()), name), found));
        }
    }

    static Path pomOf(Path dir, String module) {
        Path path = dir.resolve(module.replace('\\', '/')).normalize();
        return Files.isRegularFile(path) ? path : path.resolve("pom.xml");
    }

    @Override
    public ModelSource resolveModel(String group, String name, String version) throws UnresolvableModelException {
        Path file = files.get(group + ":" + name);
        return file == null ? repositories.resolveModel(group, name, version) : new FileModelSource(file.toFile());
    }

    @Override
    public ModelSource resolveModel(Parent parent) throws UnresolvableModelException {
        return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
    }

    @Override
    public ModelSource resolveModel(Dependency bom) throws UnresolvableModelException {
        return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
    }

    @Override
    public void addRepository(Repository repository) throws InvalidRepositoryException {
        repositories.addRepository(repository);
    }

    @Override
    public void addRepository(Repository repository, boolean replace) throws InvalidRepositoryException {
        repositories.addRepository(repository, replace);
    }

    @Override
    public ModelResolver newCopy() {
        return new LocalPoms(files, repositories.newCopy());
    }
}
