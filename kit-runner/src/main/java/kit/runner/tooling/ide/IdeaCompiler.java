package kit.runner.tooling.ide;

import static kit.api.format.XmlTrees.add;
import static kit.api.format.XmlTrees.child;
import static kit.runner.tooling.ide.XmlFile.remove;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.tree.TreeWalker;
import org.w3c.dom.Element;

/** Writes what IDEA keeps for the whole project about compiling its modules: options, processors and encodings. */
final class IdeaCompiler {
    /** Starts the names of kit's profiles of annotation processors. */
    private static final String PROFILE = "kit ";

    private final Path root;
    private final List<IdeModule> modules;
    private final IdeFiles files;

    IdeaCompiler(Path root, List<IdeModule> modules, IdeFiles files) {
        this.root = root;
        this.modules = modules;
        this.files = files;
    }

    void write() throws IOException {
        XmlFile file = XmlFile.open(root.resolve(".idea/compiler.xml"), "project", "version", "4");
        Element profiles =
                child(XmlFile.named(file.root(), "component", "CompilerConfiguration"), "annotationProcessing");
        remove(profiles, "profile", profile -> profile.getAttribute("name").startsWith(PROFILE));
        Element overrides = XmlFile.named(
                XmlFile.named(file.root(), "component", "JavacSettings"), "option", "ADDITIONAL_OPTIONS_OVERRIDE");
        Set<String> names = modules.stream().map(IdeModule::name).collect(Collectors.toSet());
        remove(overrides, "module", entry -> names.contains(entry.getAttribute("name")));
        for (IdeModule module : modules) {
            String options = module.compiler().options().stream()
                    .filter(option -> !option.startsWith("-A") && !option.startsWith("-processor="))
                    .collect(Collectors.joining(" "));
            if (!options.isEmpty()) {
                add(overrides, "module", "name", module.name(), "options", options);
            }
            if (module.compiler().isProcessed()) {
                addProfile(profiles, module);
            }
        }
        file.save(files);
        writeEncodings();
    }

    /** IDEA writes the generated sources where kit does, so that each exists once. */
    private static void addProfile(Element profiles, IdeModule module) {
        Element profile = add(profiles, "profile", "name", PROFILE + module.name(), "enabled", "true");
        for (boolean test : List.of(false, true)) {
            Path dir = module.folders().stream()
                    .filter(folder -> folder.content() == IdeModule.Content.OF_PROCESSORS && folder.test() == test)
                    .map(IdeModule.Folder::path)
                    .findFirst()
                    .orElse(module.dir().resolve(test ? "build/idea/generated-test" : "build/idea/generated"));
            add(
                    profile,
                    test ? "sourceTestOutputDir" : "sourceOutputDir",
                    "name",
                    TreeWalker.relative(module.dir(), dir));
        }
        add(profile, "outputRelativeToContentRoot", "value", "true");
        module.compiler()
                .processorOptions()
                .forEach((name, value) -> add(profile, "option", "name", name, "value", value));
        module.compiler().valuesOf("-processor=").stream()
                .flatMap(Splitter.on(',')::splitToStream)
                .forEach(name -> add(profile, "processor", "name", name));
        Element path = add(profile, "processorPath", "useClasspath", "false");
        module.compiler().processorPath().forEach(jar -> add(path, "entry", "name", IdeFiles.slashed(jar)));
        add(profile, "module", "name", module.name());
    }

    private void writeEncodings() throws IOException {
        XmlFile file = XmlFile.open(root.resolve(".idea/encodings.xml"), "project", "version", "4");
        Element list = XmlFile.named(file.root(), "component", "Encoding");
        Map<String, String> encodings = new LinkedHashMap<>();
        for (IdeModule module : modules) {
            for (IdeModule.Folder folder : module.folders()) {
                String url = "file://"
                        + (folder.path().startsWith(root)
                                ? "$PROJECT_DIR$/" + TreeWalker.relative(root, folder.path())
                                : IdeFiles.slashed(folder.path()));
                if (!folder.resources()) {
                    encodings.put(url, folder.encoding());
                }
            }
        }
        remove(list, "file", entry -> encodings.containsKey(entry.getAttribute("url")));
        encodings.forEach((url, charset) -> add(list, "file", "url", url, "charset", charset));
        file.save(files);
    }
}
