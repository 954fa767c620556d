package kit.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Compiles Eclipse projects with Eclipse's compiler, knowing only what their own files say. */
final class EclipseWorkspace {
    private final Map<String, Path> projects = new TreeMap<>();
    private final Path outputs;

    EclipseWorkspace(Sandbox box) {
        outputs = Io.get(() -> Files.createTempDirectory(box.dir().getParent(), "ecj"));
        Stream.of(".", ".kit/ide")
                .flatMap(top -> box.list(top).stream().map(box.file(top)::resolve))
                .filter(file -> file.endsWith(".classpath"))
                .map(Path::getParent)
                .forEach(dir -> projects.put(
                        elements(dir.resolve(".project"), "name").get(0).getTextContent(), dir));
    }

    static List<Element> elements(Path file, String name) {
        return elements(
                Io.get(() -> DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile()))
                        .getDocumentElement(),
                name);
    }

    private static List<Element> elements(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagName(name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    Set<String> names() {
        return projects.keySet();
    }

    Path dir(String name) {
        return projects.get(name);
    }

    /** The compiler's complaints. As in Eclipse, the main sources do not see what is marked as test. */
    String compile(String name) {
        return compile(name, false) + compile(name, true);
    }

    private String compile(String name, boolean tests) {
        Path dir = projects.get(name);
        List<String> classpath = new ArrayList<>(List.of(output(name, false)));
        List<String> sources = new ArrayList<>();
        for (Element entry : elements(dir.resolve(".classpath"), "classpathentry")) {
            boolean test = elements(entry, "attribute").stream()
                    .anyMatch(flag -> flag.getAttribute("name").equals("test"));
            String path = entry.getAttribute("path");
            String kind = entry.getAttribute("kind");
            if (kind.equals("lib") && (tests || !test)) {
                classpath.add(path);
            } else if (kind.equals("src") && path.startsWith("/") && (tests || !test)) {
                assertThat(compile(path.substring(1), false)).isEmpty();
                classpath.add(output(path.substring(1), false));
            } else if (kind.equals("src") && !path.startsWith("/") && tests == test) {
                sources.addAll(sourcesIn(dir, path));
            }
        }
        if (sources.isEmpty()) {
            return "";
        }
        String level = Io.get(() -> Files.readString(dir.resolve(".settings/org.eclipse.jdt.core.prefs")))
                .replaceFirst("(?s).*compliance=(\\S+).*", "$1");
        List<String> arguments = new ArrayList<>(List.of(
                "-nowarn",
                "-proc:none",
                "-" + level,
                "-d",
                output(name, tests),
                "-cp",
                String.join(File.pathSeparator, classpath)));
        arguments.addAll(sources);
        StringWriter said = new StringWriter();
        boolean passed = BatchCompiler.compile(
                arguments.toArray(String[]::new), new PrintWriter(said), new PrintWriter(said), null);
        return passed ? "" : "failed: " + said;
    }

    private String output(String name, boolean tests) {
        return Io.get(() -> Files.createDirectories(outputs.resolve(name + tests)))
                .toString();
    }

    private static List<String> sourcesIn(Path project, String folder) {
        List<Path> roots = new ArrayList<>(List.of(project.resolve(folder)));
        elements(project.resolve(".project"), "link").stream()
                .filter(link ->
                        Path.of(elements(link, "name").get(0).getTextContent()).startsWith(folder))
                .forEach(link ->
                        roots.add(Path.of(elements(link, "location").get(0).getTextContent())));
        List<String> files = new ArrayList<>();
        roots.forEach(root -> TreeWalker.walk(Root.of(root), (file, path, stat) -> files.add(file.toString())));
        return files.stream().filter(file -> file.endsWith(".java")).toList();
    }
}
