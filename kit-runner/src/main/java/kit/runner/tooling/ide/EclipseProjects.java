package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kit.api.format.XmlTrees.add;
import static kit.api.format.XmlTrees.child;
import static kit.api.format.XmlTrees.children;
import static kit.runner.tooling.ide.XmlFile.remove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.runner.client.settings.StateDirectory;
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

    private final Path buildProjects;
    private final IdeFiles files;

    EclipseProjects(Path root, IdeFiles files) {
        this.files = files;

        buildProjects = StateDirectory.of(root.toFile()).toPath().resolve("ide");
    }

    /** Whether kit has written the root's project. */
    static boolean areIn(Path root) throws IOException {
        Path file = root.resolve(".project");
        return file.toFile().isFile() && Files.readString(file, ISO_8859_1).contains(BUILD_CODE);
    }

    void write(List<IdeModule> modules, boolean complete) throws IOException {
        for (IdeModule module : modules) {
            write(module, module.ownsDirectory() ? module.dir() : buildProjects.resolve(module.name()));
        }
        if (complete) {
            Set<String> names = modules.stream().map(IdeModule::name).collect(Collectors.toSet());
            IdeFiles.in(buildProjects).stream()
                    .filter(dir -> !names.contains(String.valueOf(dir.getFileName())))
                    .forEach(files::delete);
        }
    }

    private void write(IdeModule module, Path location) throws IOException {
        if (!module.mayWrite(location.resolve(module.isJava() ? ".classpath" : ".project"))) {
            return;
        }
        XmlFile description = XmlFile.open(location.resolve(".project"), "projectDescription");
        XmlFile classpath = XmlFile.open(location.resolve(".classpath"), "classpath");
        describe(module, description.root());
        if (module.isJava()) {
            Map<String, String> encodings =
                    writeClasspath(module, location, classpath.root(), child(description.root(), "linkedResources"));
            classpath.save(files);
            new EclipseSettings(module.compiler(), location, files).write(encodings);
        }
        description.save(files);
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
        if (module.ownsDirectory()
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

    /** Returns the encoding of each source folder, by its path in the project. */
    private static Map<String, String> writeClasspath(IdeModule module, Path location, Element classpath, Element links)
            throws IOException {
        remove(classpath, "classpathentry", EclipseProjects::isWrittenByKit);
        List<Element> users = children(classpath, "classpathentry");
        Map<String, String> encodings = addFolders(module, location, classpath, links);
        if (users.stream().noneMatch(entry -> entry.getAttribute("path").startsWith(JRE))) {
            addJre(module.compiler(), classpath);
        }
        boolean modular = module.kind() != IdeModule.Kind.RELEASE
                && module.folders().stream()
                        .anyMatch(folder ->
                                !folder.test() && Files.exists(folder.path().resolve("module-info.java")));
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
            if (library.built()) {
                flag(entry, "optional");
            }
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
        return encodings;
    }

    private static Map<String, String> addFolders(IdeModule module, Path location, Element classpath, Element links)
            throws IOException {
        Map<String, IdeModule.Folder> folders = new LinkedHashMap<>();
        for (IdeModule.Folder folder : module.folders()) {
            if (folder.content() != IdeModule.Content.OF_PROCESSORS) {
                folders.put(
                        folder.path().startsWith(location)
                                ? IdeFiles.slashed(location.relativize(folder.path()))
                                : link(folder, location, links),
                        folder);
            }
        }
        for (String path : module.compiler().isProcessed()
                ? List.of(EclipseSettings.GENERATED, EclipseSettings.GENERATED_TESTS)
                : List.<String>of()) {
            folders.put(
                    path,
                    new IdeModule.Folder(
                            location.resolve(path),
                            path.equals(EclipseSettings.GENERATED_TESTS),
                            IdeModule.Content.OF_PROCESSORS,
                            true,
                            "UTF-8",
                            null));
        }
        Map<String, String> encodings = new TreeMap<>();
        folders.forEach((path, folder) -> {
            addFolder(classpath, folder, path, folders.keySet(), module.kind() == IdeModule.Kind.RELEASE);
            if (!folder.resources()) {
                encodings.put(path, folder.encoding());
            }
        });
        return encodings;
    }

    private static void addJre(CompilerSettings compiler, Element classpath) {
        int version =
                compiler.jdk() == null ? compiler.release() : compiler.jdk().feature();
        Element entry = entry(
                classpath,
                "con",
                JRE + "/org.eclipse.jdt.internal.debug.ui.launcher.StandardVMType/JavaSE-"
                        + EclipseSettings.level(version),
                false);
        List<String> exports = compiler.valuesOf("--add-exports=");
        if (!exports.isEmpty()) {
            flag(entry, "module");
            add(child(entry, "attributes"), "attribute", "name", "add-exports", "value", String.join(":", exports));
        }
    }

    private static void addFolder(
            Element classpath, IdeModule.Folder folder, String path, Set<String> all, boolean isPatch) {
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
        if (isPatch) {
            // Compiled in this project alone, the module descriptor would export packages that the project does not
            // have.
            excluded.add("module-info.java");
        }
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
}
