package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static kit.api.format.XmlTrees.add;
import static kit.api.format.XmlTrees.child;
import static kit.api.format.XmlTrees.children;
import static kit.runner.tooling.ide.XmlFile.remove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import kit.api.platform.FileNames;
import kit.jdk.Jdk;
import org.w3c.dom.Element;

/**
 * Writes IntelliJ IDEA's project into {@code .idea}. No two modules may share a content root, so a Build.java's module has
 * that one file as its root.
 */
final class IdeaProject {
    private static final String PROJECT_DIR = "$PROJECT_DIR$";
    private static final String MODULES = ".idea/kit/";

    private final Path root;
    private final Consumer<String> warnings;
    private final IdeFiles files;

    IdeaProject(Path root, IdeFiles files, Consumer<String> warnings) {
        this.files = files;
        this.root = root;
        this.warnings = warnings;
    }

    /** Whether kit has written modules for the project. */
    static boolean isIn(Path root) {
        return root.resolve(MODULES).toFile().isDirectory();
    }

    void write(List<IdeModule> modules, boolean complete) throws IOException {
        XmlFile list = XmlFile.open(root.resolve(".idea/modules.xml"), "project", "version", "4");
        for (IdeModule module : modules) {
            if (module.mayWrite(fileOf(module))) {
                write(module);
            }
        }
        if (complete) {
            Set<Path> current = modules.stream().map(this::fileOf).collect(Collectors.toSet());
            for (Path file : IdeFiles.in(root.resolve(MODULES))) {
                if (file.toString().endsWith(".iml") && !current.contains(file)) {
                    files.delete(file);
                }
            }
        }
        register(child(component(list.root(), "ProjectModuleManager"), "modules"), modules);
        list.save(files);
        chooseJdk();
        if (complete) {
            new IdeaCompiler(root, modules, files).write();
        }
    }

    private Path fileOf(IdeModule module) {
        return root.resolve(MODULES + module.name() + ".iml");
    }

    private void register(Element list, List<IdeModule> modules) throws IOException {
        remove(list, "module", entry -> entry.getAttribute("filepath").startsWith(PROJECT_DIR + "/" + MODULES));
        Set<Path> taken = modules.stream().map(IdeModule::dir).collect(Collectors.toSet());
        for (Element entry : children(list, "module")) {
            Path file = Path.of(entry.getAttribute("filepath").replace(PROJECT_DIR, root.toString()));
            if (contentRoots(file).stream().anyMatch(taken::contains)) {
                list.removeChild(entry);
                warnings.accept("IDEA allows one module for a directory, so kit's takes the place of "
                        + FileNames.relative(root, file) + ". That file is kept.");
            }
        }
        for (Path file : IdeFiles.in(root.resolve(MODULES))) {
            String path = PROJECT_DIR + "/" + MODULES + file.getFileName();
            if (path.endsWith(".iml")) {
                add(list, "module", "fileurl", "file://" + path, "filepath", path);
            }
        }
    }

    /** For a module file directly in {@code .idea}, IDEA takes the project's directory as the module's. */
    private static List<Path> contentRoots(Path file) throws IOException {
        Path dir = requireNonNull(file.getParent());
        String moduleDir = String.valueOf(dir.endsWith(".idea") ? dir.getParent() : dir);
        return children(component(XmlFile.open(file, "module").root(), "NewModuleRootManager"), "content").stream()
                .map(content -> Path.of(content.getAttribute("url")
                                .replace("file://", "")
                                .replace("$MODULE_DIR$", moduleDir))
                        .normalize())
                .toList();
    }

    /** IDEA names a JDK that it finds by its version, and offers to set up one that it lacks. */
    private void chooseJdk() throws IOException {
        XmlFile misc = XmlFile.open(root.resolve(".idea/misc.xml"), "project", "version", "4");
        Element manager = component(misc.root(), "ProjectRootManager");
        if (!manager.hasAttribute("project-jdk-name")) {
            manager.setAttribute("version", "2");
            manager.setAttribute(
                    "project-jdk-name", Integer.toString(Runtime.version().feature()));
            manager.setAttribute("project-jdk-type", "JavaSDK");
            misc.save(files);
        }
    }

    private static Element component(Element parent, String name) {
        return XmlFile.named(parent, "component", name);
    }

    /** Facets are kept. */
    private void write(IdeModule module) throws IOException {
        XmlFile file = XmlFile.open(fileOf(module), "module", "type", "JAVA_MODULE", "version", "4");
        Element manager = component(file.root(), "NewModuleRootManager");
        Optional<Element> chosenJdk = children(manager, "orderEntry").stream()
                .filter(entry -> entry.getAttribute("type").equals("jdk"))
                .findFirst();
        List.of("output", "output-test", "exclude-output", "content", "orderEntry")
                .forEach(name -> remove(manager, name, any -> true));
        int release = module.compiler().release();
        manager.setAttribute(
                "LANGUAGE_LEVEL",
                (release <= 9 ? "JDK_1_" : "JDK_")
                        + release
                        + (module.compiler().has("--enable-preview") ? "_PREVIEW" : ""));
        manager.setAttribute("inherit-compiler-output", "false");
        Path output = !module.ownsDirectory()
                ? root.resolve(".kit/idea").resolve(module.name())
                : module.dir().resolve("build/idea");
        add(manager, "output", "url", url(output.resolve("main")));
        add(manager, "output-test", "url", url(output.resolve("test")));
        add(manager, "exclude-output");
        addContent(module, manager);
        addJdk(module, manager, chosenJdk);
        add(manager, "orderEntry", "type", "sourceFolder", "forTests", "false");
        for (IdeModule.Needed needed : module.modules()) {
            scope(add(manager, "orderEntry", "type", "module", "module-name", needed.name()), needed.use());
        }
        for (IdeModule.Library library : module.libraries()) {
            Element roots = add(scope(add(manager, "orderEntry", "type", "module-library"), library.use()), "library");
            add(add(roots, "CLASSES"), "root", "url", classRoot(library.jar()));
            add(roots, "JAVADOC");
            Element sources = add(roots, "SOURCES");
            if (library.sources() != null) {
                add(sources, "root", "url", classRoot(library.sources()));
            }
        }
        file.save(files);
    }

    /**
     * The build's JDK goes by the name that IDEA gives one that it finds. A JDK that the user chose stays, unless its name
     * lacks the build's version. A file beside the module's says that the choice was kit's.
     */
    private void addJdk(IdeModule module, Element manager, Optional<Element> earlier) throws IOException {
        Path mark = root.resolve(MODULES + module.name() + ".jdk");
        String kits = Files.exists(mark) ? Files.readString(mark, ISO_8859_1) : "";
        Jdk jdk = module.compiler().jdk();
        String version = jdk == null ? "" : EclipseSettings.level(jdk.feature());
        Optional<Element> users =
                earlier.filter(entry -> !entry.getAttribute("jdkName").equals(kits)
                        && entry.getAttribute("jdkName").contains(version));
        if (users.isEmpty() && jdk != null) {
            add(manager, "orderEntry", "type", "jdk", "jdkName", version, "jdkType", "JavaSDK");
            files.write(mark, version.getBytes(ISO_8859_1));
        } else {
            users.ifPresentOrElse(manager::appendChild, () -> add(manager, "orderEntry", "type", "inheritedJdk"));
            files.delete(mark);
        }
    }

    private void addContent(IdeModule module, Element manager) {
        Element own = module.ownsDirectory() ? add(manager, "content", "url", url(module.dir())) : null;
        for (IdeModule.Folder folder : module.folders()) {
            Element content = own != null && folder.path().startsWith(module.dir())
                    ? own
                    : add(manager, "content", "url", url(folder.path()));
            Element source = add(content, "sourceFolder", "url", url(folder.path()));
            if (module.kind() == IdeModule.Kind.RELEASE) {
                add(content, "excludePattern", "pattern", "module-info.java");
            }
            if (folder.resources()) {
                source.setAttribute("type", folder.test() ? "java-test-resource" : "java-resource");
            } else {
                source.setAttribute("isTestSource", Boolean.toString(folder.test()));
            }
            if (folder.generated()) {
                source.setAttribute("generated", "true");
            }
            if (folder.filePackage() != null && !folder.filePackage().isEmpty()) {
                source.setAttribute("packagePrefix", folder.filePackage());
            }
        }
        if (own != null) {
            module.excluded().forEach(dir -> add(own, "excludeFolder", "url", url(dir)));
        }
    }

    private static Element scope(Element entry, IdeModule.Use use) {
        if (use != IdeModule.Use.COMPILE) {
            entry.setAttribute("scope", use.name());
        }
        return entry;
    }

    private String classRoot(Path path) {
        return path.toString().endsWith(".jar") || Files.isRegularFile(path)
                ? "jar://" + inModule(path) + "!/"
                : url(path);
    }

    private String url(Path path) {
        return "file://" + inModule(path);
    }

    private String inModule(Path path) {
        return path.startsWith(root)
                ? "$MODULE_DIR$/" + IdeFiles.slashed(root.resolve(MODULES).relativize(path))
                : IdeFiles.slashed(path);
    }
}
