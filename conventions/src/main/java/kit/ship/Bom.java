package kit.ship;

import java.util.LinkedHashSet;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Project;
import kit.api.Property;
import kit.jvm.MavenPublishing;
import kit.jvm.publish.PomText;

/**
 * Publishes the project as a bill of materials: a POM that manages the versions of the build's other published projects.
 *
 * <pre>{@code
 * project.subproject("bom").apply(Bom.class).constraint("org.slf4j:slf4j-api:2.0.17");
 * }</pre>
 *
 * @since 0.2.0
 */
public class Bom extends Convention {
    /** Whether every other project that applies {@link MavenPublishing} is listed; true by default. */
    public final Property<Boolean> listsAllProjects = Property.withDefault(true);

    /** Where and how the BOM is published. */
    public final MavenPublishing publishing;

    private final Set<Project> projects = new LinkedHashSet<>();
    private final DependencyScope libraries;

    /** Called by {@link Project#apply}. It applies {@link MavenPublishing}. */
    public Bom(Project project) {
        super(project);
        libraries = project.dependencyScope("bom").declarationsOnly();
        publishing = project.apply(MavenPublishing.class)
                .editPom(root -> PomText.merging(management()).run(root));
        publishing.withJar.set(false);
        project.extensions().add(Bom.class, this);
    }

    /** Lists a project. Publishing fails unless that applies {@link MavenPublishing}. */
    public final Bom constraint(Project other) {
        projects.add(other);
        return this;
    }

    /**
     * Lists a library.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     */
    public final Bom constraint(String coordinates) {
        libraries.constraint(coordinates);
        return this;
    }

    /**
     * Imports another BOM.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     */
    public final Bom platform(String coordinates) {
        libraries.platform(coordinates);
        return this;
    }

    private String management() {
        Set<Project> listed = new LinkedHashSet<>(projects);
        if (listsAllProjects.get()) {
            project().root().allprojects().stream()
                    .filter(other ->
                            other.extensions().find(MavenPublishing.class).isPresent()
                                    && other.extensions().find(Bom.class).isEmpty())
                    .forEach(listed::add);
        }
        StringBuilder text = new StringBuilder();
        for (Project other : listed) {
            MavenPublishing published = other.extensions()
                    .find(MavenPublishing.class)
                    .orElseThrow(() -> new BuildException("the BOM lists project " + other.path()
                            + ", which is not published\nApply MavenPublishing to it."));
            String type = published.packaging.get().equals("bundle") ? "jar" : published.packaging.get();
            text.append(entry(
                    new Coordinates(
                            other.group().get(),
                            published.artifactId.get(),
                            other.version().get(),
                            "",
                            type),
                    ""));
        }
        libraries.constraints().get().forEach(library -> text.append(entry(library, "")));
        libraries.declared().get().platforms().forEach(bom -> text.append(entry(bom, "<scope>import</scope>")));
        if (text.isEmpty()) {
            throw new BuildException(
                    "the BOM lists nothing\nApply MavenPublishing to the other projects, or call constraint(...).");
        }
        return "<dependencyManagement><dependencies>" + text + "</dependencies></dependencyManagement>";
    }

    private static String entry(Coordinates at, String more) {
        return "<dependency><groupId>" + at.group() + "</groupId><artifactId>" + at.name() + "</artifactId><version>"
                + at.version() + "</version><type>" + at.extension() + "</type>"
                + (at.classifier().isEmpty() ? "" : "<classifier>" + at.classifier() + "</classifier>") + more
                + "</dependency>";
    }
}
