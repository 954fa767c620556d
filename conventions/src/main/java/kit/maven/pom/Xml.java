package kit.maven.pom;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;
import kit.api.BuildException;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Reads the XML fragments that a build gives for Maven. */
public final class Xml {
    private Xml() {}

    /**
     * An element of this name around the fragment.
     *
     * @throws BuildException if the fragment is not well formed
     */
    public static Xpp3Dom parse(String name, String fragment) {
        try {
            return Xpp3DomBuilder.build(new StringReader("<" + name + ">" + fragment + "</" + name + ">"));
        } catch (XmlPullParserException | IOException e) {
            throw new BuildException(
                    "this is not well-formed XML: "
                            + String.valueOf(e.getMessage()).replaceAll("\\s+", " ")
                            + "\nWrite the elements as they would stand in a POM's <" + name + ">.",
                    e);
        }
    }

    /**
     * The model of these elements of a POM. Of two with one name the later counts, unless they are lists.
     *
     * @throws BuildException if a POM has no such elements
     */
    public static Model model(List<String> fragments) {
        Xpp3Dom project = new Xpp3Dom("project");
        for (String fragment : fragments) {
            for (Xpp3Dom element : parse("project", fragment).getChildren()) {
                Xpp3Dom earlier = project.getChild(element.getName());
                if (earlier != null && element.getName().endsWith("s")) {
                    Stream.of(element.getChildren()).forEach(earlier::addChild);
                    continue;
                }
                if (earlier != null) {
                    project.removeChild(earlier);
                }
                project.addChild(element);
            }
        }
        try {
            return new MavenXpp3Reader().read(new StringReader(project.toString()));
        } catch (XmlPullParserException | IOException e) {
            throw new BuildException(
                    "a POM cannot hold these elements: "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s) \\(position.*", "")
                            + "\nWrite them as they would stand in a POM's <project>.",
                    e);
        }
    }
}
