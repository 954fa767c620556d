package kit.jvm.publish;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.format.XmlTrees;
import org.apache.maven.artifact.ArtifactUtils;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads and changes a finished POM. */
public final class PomText {
    /** Gradle and kit look for a module file only if the POM has this comment. */
    private static final String MARKER = "<!-- do_not_remove: published-with-gradle-metadata -->";

    private PomText() {}

    /** Runs the hooks on the root element. Throws if what they leave is not a POM. */
    public static String edited(String text, List<Action<? super Element>> hooks) throws Exception {
        if (hooks.isEmpty()) {
            return text;
        }
        Element root = parse(text);
        for (Action<? super Element> hook : hooks) {
            hook.run(root);
        }
        return Pom.textOf(model(XmlTrees.text(root, 0)));
    }

    /** A hook that adds the fragment's elements. A list that the POM has grows, and any other element is replaced. */
    public static Action<Element> merging(String fragment) {
        Element given = parse("<project>" + fragment + "</project>");
        return root -> merge((Element) root.getOwnerDocument().importNode(given, true), root);
    }

    private static void merge(Element from, Element into) {
        for (Element child : XmlTrees.children(from)) {
            boolean isItem = into.getTagName().equals(child.getTagName() + "s")
                    || into.getTagName().equals(child.getTagName().replaceFirst("y$", "ies"));
            Optional<Element> present = XmlTrees.children(into).stream()
                    .filter(one -> !isItem && one.getTagName().equals(child.getTagName()))
                    .findFirst();
            if (present.isEmpty()) {
                into.appendChild(child);
            } else if (XmlTrees.children(child).isEmpty()) {
                into.replaceChild(child, present.get());
            } else {
                merge(child, present.get());
            }
        }
    }

    private static Element parse(String text) {
        try {
            return XmlTrees.parse(new InputSource(new StringReader(text)));
        } catch (SAXException | IOException e) {
            throw new BuildException("the XML for the POM is not well formed: " + e.getMessage(), e);
        }
    }

    static Model model(String text) throws IOException {
        try {
            return new MavenXpp3Reader().read(new StringReader(text));
        } catch (XmlPullParserException e) {
            throw new BuildException(
                    "Maven could not read the POM: "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s) \\(position: .*", "")
                            + "\nCorrect what editPom(...) or addToPom(...) puts there.",
                    e);
        }
    }

    /**
     * Adds the comment that announces Gradle Module Metadata, unless the POM's dependencies could only be worked out by
     * Maven's model builder.
     */
    public static String announcingModule(String text) throws IOException {
        Model model = model(text);
        boolean plain = model.getParent() == null
                && model.getProfiles().isEmpty()
                && references(model).noneMatch(one -> (one.getManagementKey() + one.getVersion()).contains("${"));
        return plain ? text.replaceFirst("<modelVersion>", MARKER + "\n  <modelVersion>") : text;
    }

    public static boolean announcesModule(String text) {
        return text.contains(MARKER);
    }

    /** The snapshots that a release's POM names, which its users could not resolve. None if it is a snapshot itself. */
    public static List<String> snapshotsInRelease(String text) throws IOException {
        Model model = model(text);
        return String.valueOf(model.getVersion()).endsWith("-SNAPSHOT")
                ? List.of()
                : references(model)
                        .filter(one -> one.getVersion() != null && ArtifactUtils.isSnapshot(one.getVersion()))
                        .map(one -> one.getGroupId() + ":" + one.getArtifactId() + ":" + one.getVersion())
                        .distinct()
                        .toList();
    }

    private static Stream<Dependency> references(Model model) {
        return Stream.concat(model.getDependencies().stream(), managed(model).stream());
    }

    static List<Dependency> managed(Model model) {
        return model.getDependencyManagement() == null
                ? List.of()
                : model.getDependencyManagement().getDependencies();
    }
}
