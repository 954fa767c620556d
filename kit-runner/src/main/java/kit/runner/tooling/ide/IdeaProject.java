package kit.runner.tooling.ide;

import static java.util.Objects.requireNonNull;
import static kit.runner.tooling.ide.XmlFile.add;
import static kit.runner.tooling.ide.XmlFile.child;
import static kit.runner.tooling.ide.XmlFile.children;
import static kit.runner.tooling.ide.XmlFile.remove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.Logger;
import org.w3c.dom.Element;

/**
 * Writes IntelliJ IDEA's project into {@code .idea}. No two modules may share a content root, so a Build.java's module has
 * that one file as its root.
 */
final class IdeaProject {
    private static final String PROJECT_DIR = "$PROJECT_DIR$";
    private static final String MODULES = ".idea/kit/";

    private final Path root;
    private final Logger logger;

    IdeaProject(Path root, Logger logger) {
        this.root = root;
        this.logger = logger;
    }

    void write(List<IdeModule> modules, boolean complete) throws IOException {
        XmlFile list = XmlFile.open(root.resolve(".idea/modules.xml"), "project", "version", "4");
        for (IdeModule module : modules) {
            if (module.mayWrite(fileOf(module))) {
                write(module);
            }
        }
        if (complete) {
            for (Path file : IdeFiles.in(root.resolve(MODULES))) {
                if (file.toString().endsWith(".iml")
                        && modules.stream().noneMatch(module -> fileOf(module).equals(file))) {
                    Files.delete(file);
                }
            }
        }
        register(child(component(list.root(), "ProjectModuleManager"), "modules"), modules);
        list.save();
        chooseJdk();
        IdeFiles.writeIfAbsent(root.resolve(".idea/runConfigurations/Debug_Build_java.xml"), """
                <component name="ProjectRunConfigurationManager">
                  <configuration default="false" name="Debug Build.java" type="Remote">
                    <option name="USE_SOCKET_TRANSPORT" value="true" />
                    <option name="SERVER_MODE" value="false" />
                    <option name="HOST" value="127.0.0.1" />
                    <option name="PORT" value="5005" />
                    <method v="2" />
                  </configuration>
                </component>
                """);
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
                logger.warn("IDEA allows one module for a directory, so kit's takes the place of "
                        + root.relativize(file) + ". That file is kept.");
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
            misc.save();
        }
    }

    private static Element component(Element parent, String name) {
        return children(parent, "component").stream()
                .filter(component -> component.getAttribute("name").equals(name))
                .findFirst()
                .orElseGet(() -> add(parent, "component", "name", name));
    }

    /** Facets, and a JDK that the user chose for the module, are kept. */
    private void write(IdeModule module) throws IOException {
        XmlFile file = XmlFile.open(fileOf(module), "module", "type", "JAVA_MODULE", "version", "4");
        Element manager = component(file.root(), "NewModuleRootManager");
        Optional<Element> chosenJdk = children(manager, "orderEntry").stream()
                .filter(entry -> entry.getAttribute("type").equals("jdk"))
                .findFirst();
        List.of("output", "output-test", "exclude-output", "content", "orderEntry")
                .forEach(name -> remove(manager, name, any -> true));
        manager.setAttribute("LANGUAGE_LEVEL", (module.release() <= 9 ? "JDK_1_" : "JDK_") + module.release());
        manager.setAttribute("inherit-compiler-output", "false");
        Path output = module.kind() == IdeModule.Kind.BUILD_CODE
                ? root.resolve(".kit/idea").resolve(module.name())
                : module.dir().resolve("build/idea");
        add(manager, "output", "url", url(output.resolve("main")));
        add(manager, "output-test", "url", url(output.resolve("test")));
        add(manager, "exclude-output");
        addContent(module, manager);
        chosenJdk.ifPresentOrElse(manager::appendChild, () -> add(manager, "orderEntry", "type", "inheritedJdk"));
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
        file.save();
    }

    private void addContent(IdeModule module, Element manager) {
        Element own =
                module.kind() == IdeModule.Kind.BUILD_CODE ? null : add(manager, "content", "url", url(module.dir()));
        for (IdeModule.Folder folder : module.folders()) {
            Element content = own != null && folder.path().startsWith(module.dir())
                    ? own
                    : add(manager, "content", "url", url(folder.path()));
            Element source = add(content, "sourceFolder", "url", url(folder.path()));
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
