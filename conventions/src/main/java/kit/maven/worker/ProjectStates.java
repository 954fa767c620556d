package kit.maven.worker;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import kit.maven.wire.ProjectState;
import org.apache.maven.model.Resource;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Translates between Maven's project and a {@link ProjectState}. */
final class ProjectStates {
    private ProjectStates() {}

    static void apply(ProjectState state, Path pomCopy, MavenProject project, MavenProjectHelper helper)
            throws IOException, XmlPullParserException {
        List.copyOf(project.getCompileSourceRoots()).forEach(project::removeCompileSourceRoot);
        state.main().roots().forEach(project::addCompileSourceRoot);
        List.copyOf(project.getTestCompileSourceRoots()).forEach(project::removeTestCompileSourceRoot);
        state.tests().roots().forEach(project::addTestCompileSourceRoot);
        project.getBuild().setResources(forMaven(state.main()));
        project.getBuild().setTestResources(forMaven(state.tests()));
        project.getProperties().putAll(state.properties());
        project.setPomFile(new PomFile(state.pom(), project.getBasedir()));
        try (InputStream in = Files.newInputStream(pomCopy)) {
            project.setOriginalModel(new MavenXpp3Reader().read(in, false));
        }
        if (!state.archive().isEmpty()) {
            project.getArtifact().setFile(new File(state.archive()));
        }
        for (ProjectState.Attached one : state.attached()) {
            helper.attachArtifact(
                    project,
                    one.extension(),
                    one.classifier().isEmpty() ? null : one.classifier(),
                    new File(one.file()));
        }
    }

    private static List<Resource> forMaven(ProjectState.Sources sources) {
        List<Resource> all = new ArrayList<>();
        for (ProjectState.Resources given : sources.resources()) {
            Resource resource = new Resource();
            resource.setDirectory(given.dir());
            resource.setTargetPath(given.into().isEmpty() ? null : given.into());
            resource.setIncludes(new ArrayList<>(given.includes()));
            resource.setExcludes(new ArrayList<>(given.excludes()));
            resource.setFiltering(given.filtered());
            all.add(resource);
        }
        return all;
    }

    /** The properties are those that differ from the earlier ones. */
    static ProjectState of(MavenProject project, Properties earlier) {
        Map<String, String> properties = new TreeMap<>();
        project.getProperties().forEach((name, value) -> {
            if (!value.equals(earlier.get(name))) {
                properties.put(name.toString(), value.toString());
            }
        });
        File archive = project.getArtifact().getFile();
        return new ProjectState(
                sources(project, project.getCompileSourceRoots(), project.getResources()),
                sources(project, project.getTestCompileSourceRoots(), project.getTestResources()),
                properties,
                archive == null || !archive.isFile() ? "" : archive.getAbsolutePath(),
                project.getFile().getAbsolutePath(),
                project.getAttachedArtifacts().stream()
                        .filter(artifact -> artifact.getFile() != null)
                        .map(artifact -> new ProjectState.Attached(
                                requireNonNullElse(artifact.getClassifier(), ""),
                                artifact.getArtifactHandler().getExtension(),
                                artifact.getFile().getAbsolutePath()))
                        .toList());
    }

    private static ProjectState.Sources sources(MavenProject project, List<String> roots, List<Resource> resources) {
        UnaryOperator<String> absolute =
                path -> project.getBasedir().toPath().resolve(path).normalize().toString();
        return new ProjectState.Sources(
                roots.stream().map(absolute).distinct().toList(),
                resources.stream()
                        .map(resource -> new ProjectState.Resources(
                                absolute.apply(resource.getDirectory()),
                                requireNonNullElse(resource.getTargetPath(), ""),
                                List.copyOf(resource.getIncludes()),
                                List.copyOf(resource.getExcludes()),
                                resource.isFiltering()))
                        .toList());
    }
}
