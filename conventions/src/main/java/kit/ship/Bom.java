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
import org.w3c.dom.Element;
import org.w3c.dom.Node;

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
        publishing = project.apply(MavenPublishing.class).editPom(this::addManagement);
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

    private void addManagement(Element pom) {
        Set<Project> listed = new LinkedHashSet<>(projects);
        if (listsAllProjects.get()) {
            project().root().allprojects().stream()
                    .filter(other ->
                            other.extensions().find(MavenPublishing.class).isPresent()
                                    && other.extensions().find(Bom.class).isEmpty())
                    .forEach(listed::add);
        }
        Element entries = child(child(pom, "dependencyManagement"), "dependencies");
        for (Project other : listed) {
            MavenPublishing published = other.extensions()
                    .find(MavenPublishing.class)
                    .orElseThrow(() -> new BuildException("the BOM lists project " + other.path()
                            + ", which is not published\nApply MavenPublishing to it."));
            String type = published.packaging.get().equals("bundle") ? "jar" : published.packaging.get();
            addEntry(
                    entries,
                    new Coordinates(
                            other.group().get(),
                            published.artifactId.get(),
                            other.version().get(),
                            "",
                            type));
        }
        libraries.constraints().get().forEach(library -> addEntry(entries, library));
        libraries
                .declared()
                .get()
                .platforms()
                .forEach(bom -> add(addEntry(entries, bom), "scope").setTextContent("import"));
        if (!entries.hasChildNodes()) {
            throw new BuildException(
                    "the BOM lists nothing\nApply MavenPublishing to the other projects, or call constraint(...).");
        }
    }

    private static Element addEntry(Element entries, Coordinates at) {
        Element entry = add(entries, "dependency");
        add(entry, "groupId").setTextContent(at.group());
        add(entry, "artifactId").setTextContent(at.name());
        add(entry, "version").setTextContent(at.version());
        add(entry, "type").setTextContent(at.extension());
        if (!at.classifier().isEmpty()) {
            add(entry, "classifier").setTextContent(at.classifier());
        }
        return entry;
    }

    /** The child of this name, which is added unless an earlier edit of the POM has added it. */
    private static Element child(Element parent, String name) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && element.getTagName().equals(name)) {
                return element;
            }
        }
        return add(parent, name);
    }

    private static Element add(Element parent, String name) {
        return (Element) parent.appendChild(parent.getOwnerDocument().createElement(name));
    }
}
