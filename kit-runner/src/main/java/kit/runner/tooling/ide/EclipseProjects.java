package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kit.runner.tooling.ide.XmlFile.add;
import static kit.runner.tooling.ide.XmlFile.child;
import static kit.runner.tooling.ide.XmlFile.children;
import static kit.runner.tooling.ide.XmlFile.remove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.runner.client.settings.StateDirectory;
import kit.runner.storage.disk.Deleter;
import org.w3c.dom.Element;

/**
 * Writes {@code .project}, {@code .classpath} and compiler settings, for Eclipse and for VS Code.
 *
 * <p>A directory can hold one Eclipse project, so that one holds the project's own sources. Build code gets projects
 * under {@code .kit/ide}, which link to its files; the main project filters those files out, so that each file belongs
 * to one Eclipse project.
 */
final class EclipseProjects {
    private static final String JRE = "org.eclipse.jdt.launching.JRE_CONTAINER";
    private static final String NATURE = "org.eclipse.jdt.core.javanature";
    private static final String BUILDER = "org.eclipse.jdt.core.javabuilder";
    /** The attribute on classpath entries that kit wrote and may replace. */
    private static final String MARK = "kit";
    /** Starts the names of kit's linked folders. */
    private static final String LINK = "kit-";

    private static final String BUILD_CODE = "Build\\.java|build-logic|\\.kit";
    /** IResourceFilterDescription's EXCLUDE_ALL, FILES and FOLDERS. */
    private static final int EXCLUDE_FILES_AND_FOLDERS = 2 | 4 | 8;

    private final Path root;
    private final Path buildProjects;

    EclipseProjects(Path root) {
        this.root = root;
        buildProjects = StateDirectory.of(root.toFile()).toPath().resolve("ide");
    }

    void write(List<IdeModule> modules, boolean complete) throws IOException {
        for (IdeModule module : modules) {
            write(
                    module,
                    module.kind() == IdeModule.Kind.BUILD_CODE ? buildProjects.resolve(module.name()) : module.dir());
        }
        if (complete) {
            IdeFiles.in(buildProjects).stream()
                    .filter(dir -> modules.stream().noneMatch(module -> dir.endsWith(module.name())))
                    .forEach(Deleter::deleteTree);
        }
        // With a pom.xml or build.gradle left in the project, VS Code would read that instead.
        IdeFiles.writeIfAbsent(root.resolve(".vscode/settings.json"), """
                {
                  "java.import.maven.enabled": false,
                  "java.import.gradle.enabled": false
                }
                """);
        IdeFiles.writeIfAbsent(root.resolve(".vscode/launch.json"), """
                {
                  "version": "0.2.0",
                  "configurations": [
                    {"type": "java", "name": "Debug Build.java", "request": "attach", "hostName": "127.0.0.1", "port": 5005}
                  ]
                }
                """);
    }

    private void write(IdeModule module, Path location) throws IOException {
        if (!module.mayWrite(location.resolve(module.isJava() ? ".classpath" : ".project"))) {
            return;
        }
        XmlFile description = XmlFile.open(location.resolve(".project"), "projectDescription");
        XmlFile classpath = XmlFile.open(location.resolve(".classpath"), "classpath");
        describe(module, description.root());
        if (module.isJava()) {
            writeClasspath(module, location, classpath.root(), child(description.root(), "linkedResources"));
            classpath.save();
            String level = level(module.release());
            merge(
                    location.resolve(".settings/org.eclipse.jdt.core.prefs"),
                    true,
                    Map.of(
                            "org.eclipse.jdt.core.compiler.compliance", level,
                            "org.eclipse.jdt.core.compiler.source", level,
                            "org.eclipse.jdt.core.compiler.codegen.targetPlatform", level));
            merge(
                    location.resolve(".settings/org.eclipse.core.resources.prefs"),
                    false,
                    Map.of("encoding/<project>", "UTF-8"));
        }
        description.save();
    }

    private static String level(int release) {
        return release <= 8 ? "1." + release : Integer.toString(release);
    }

    private static void describe(IdeModule module, Element project) {
        child(project, "name").setTextContent(module.name());
        child(project, "comment");
        child(project, "projects");
        Element builders = child(project, "buildSpec");
        Element natures = child(project, "natures");
        if (module.isJava() && !builders.getTextContent().contains(BUILDER)) {
            Element command = add(builders, "buildCommand");
            add(command, "name").setTextContent(BUILDER);
            add(command, "arguments");
        }
        if (module.isJava() && !natures.getTextContent().contains(NATURE)) {
            add(natures, "nature").setTextContent(NATURE);
        }
        remove(
                child(project, "linkedResources"),
                "link",
                link -> child(link, "name").getTextContent().startsWith(LINK));
        if (module.kind() != IdeModule.Kind.BUILD_CODE
                && !child(project, "filteredResources").getTextContent().contains(BUILD_CODE)) {
            Element filter = add(child(project, "filteredResources"), "filter");
            add(filter, "id").setTextContent("1");
            add(filter, "name");
            add(filter, "type").setTextContent(Integer.toString(EXCLUDE_FILES_AND_FOLDERS));
            Element matcher = add(filter, "matcher");
            add(matcher, "id").setTextContent("org.eclipse.core.resources.regexFilterMatcher");
            add(matcher, "arguments").setTextContent(BUILD_CODE);
        }
    }

    private static void writeClasspath(IdeModule module, Path location, Element classpath, Element links)
            throws IOException {
        remove(classpath, "classpathentry", EclipseProjects::isWrittenByKit);
        List<Element> users = children(classpath, "classpathentry");
        List<String> paths = new ArrayList<>();
        for (IdeModule.Folder folder : module.folders()) {
            paths.add(
                    folder.path().startsWith(location)
                            ? IdeFiles.slashed(location.relativize(folder.path()))
                            : link(folder, location, links));
        }
        for (int i = 0; i < paths.size(); i++) {
            addFolder(classpath, module.folders().get(i), paths.get(i), paths);
        }
        if (users.stream().noneMatch(entry -> entry.getAttribute("path").startsWith(JRE))) {
            entry(
                    classpath,
                    "con",
                    JRE + "/org.eclipse.jdt.internal.debug.ui.launcher.StandardVMType/JavaSE-"
                            + level(module.release()),
                    false);
        }
        boolean modular = module.folders().stream()
                .anyMatch(folder -> !folder.test() && Files.exists(folder.path().resolve("module-info.java")));
        List<Element> dependencies = new ArrayList<>();
        for (IdeModule.Needed needed : module.modules()) {
            Element entry = entry(classpath, "src", "/" + needed.name(), needed.use() == IdeModule.Use.TEST);
            entry.setAttribute("combineaccessrules", "false");
            if (!needed.withTests()) {
                flag(entry, "without_test_code");
            }
            dependencies.add(entry);
        }
        for (IdeModule.Library library : module.libraries()) {
            Element entry =
                    entry(classpath, "lib", IdeFiles.slashed(library.jar()), library.use() == IdeModule.Use.TEST);
            if (library.sources() != null) {
                entry.setAttribute("sourcepath", IdeFiles.slashed(library.sources()));
            }
            dependencies.add(entry);
        }
        dependencies.stream().filter(entry -> modular && !has(entry, "test")).forEach(entry -> flag(entry, "module"));
        // Eclipse rejects duplicate paths. The user's other entries stay, after kit's.
        Set<String> own = children(classpath, "classpathentry").stream()
                .filter(EclipseProjects::isWrittenByKit)
                .map(entry -> entry.getAttribute("path"))
                .collect(Collectors.toSet());
        users.forEach(classpath::removeChild);
        users.stream()
                .filter(entry -> !own.contains(entry.getAttribute("path")))
                .forEach(classpath::appendChild);
        if (users.stream().noneMatch(entry -> entry.getAttribute("kind").equals("output"))) {
            add(classpath, "classpathentry", "kind", "output", "path", "build/eclipse/main");
        }
    }

    private static void addFolder(Element classpath, IdeModule.Folder folder, String path, List<String> all) {
        Element entry = entry(classpath, "src", path, folder.test());
        // A folder may be missing until someone, or some task, first writes to it.
        flag(entry, "optional");
        if (folder.generated()) {
            flag(entry, "ignore_optional_problems");
        }
        if (folder.test()) {
            entry.setAttribute("output", "build/eclipse/test");
        }
        String prefix = path.isEmpty() ? "" : path + "/";
        List<String> excluded = new ArrayList<>(folder.resources() ? List.of("**/*.java") : List.of());
        all.stream()
                .filter(other -> other.startsWith(prefix) && !other.equals(path))
                .forEach(nested -> excluded.add(nested.substring(prefix.length()) + "/"));
        if (!excluded.isEmpty()) {
            entry.setAttribute("excluding", String.join("|", excluded));
        }
    }

    /** Returns the source folder's name in the project. A single file is linked into a real folder, below its package. */
    private static String link(IdeModule.Folder folder, Path location, Element links) throws IOException {
        String name = LINK + "src"
                + (children(links, "link").isEmpty()
                        ? ""
                        : children(links, "link").size() + 1);
        String filePackage = folder.filePackage();
        Path linked = location.resolve(name);
        if (filePackage != null) {
            linked = Files.createDirectories(linked.resolve(filePackage.replace('.', '/')))
                    .resolve(folder.path().getFileName());
        }
        Element link = add(links, "link");
        add(link, "name").setTextContent(IdeFiles.slashed(location.relativize(linked)));
        add(link, "type").setTextContent(filePackage == null ? "2" : "1");
        add(link, "location").setTextContent(IdeFiles.slashed(folder.path()));
        return name;
    }

    private static Element entry(Element classpath, String kind, String path, boolean test) {
        Element entry = add(classpath, "classpathentry", "kind", kind, "path", path);
        flag(entry, MARK);
        if (test) {
            flag(entry, "test");
        }
        return entry;
    }

    private static void flag(Element entry, String name) {
        add(child(entry, "attributes"), "attribute", "name", name, "value", "true");
    }

    private static boolean isWrittenByKit(Element entry) {
        return has(entry, MARK);
    }

    private static boolean has(Element entry, String flag) {
        return children(entry, "attributes").stream()
                .flatMap(attributes -> children(attributes, "attribute").stream())
                .anyMatch(attribute -> attribute.getAttribute("name").equals(flag));
    }

    /** Edits the file line by line, so that the user's other settings stay exactly as they are. */
    private static void merge(Path file, boolean replace, Map<String, String> settings) throws IOException {
        List<String> lines = new ArrayList<>(
                Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of("eclipse.preferences.version=1"));
        new TreeMap<>(settings).forEach((key, value) -> {
            if (lines.stream().noneMatch(line -> line.startsWith(key + "="))) {
                lines.add(key + "=" + value);
            } else if (replace) {
                lines.replaceAll(line -> line.startsWith(key + "=") ? key + "=" + value : line);
            }
        });
        IdeFiles.write(file, (String.join("\n", lines) + "\n").getBytes(ISO_8859_1));
    }
}
