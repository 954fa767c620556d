package kit.tests.ide;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;

/** Loads a project with JPS, the model library of IntelliJ IDEA, and compiles each module with the sources and classpath that it finds. */
final class IdeaModel {
    private static final List<String> JARS = List.of(
            "intellij-jps-model-all",
            "intellij-util-all",
            "intellij-java-compatibility",
            "jdom2-intellij",
            "libtrove-intellij",
            "org.jetbrains.annotations-java8",
            "log4j-1.2",
            "jna",
            "jna-platform",
            "oro");

    private static final String JPS = "org.jetbrains.jps.";

    /** Debian's jars lack their service files. */
    private static final Map<String, List<String>> SERVICES = Map.of(
            "service.JpsServiceManager",
            List.of("service.impl.JpsServiceManagerImpl"),
            "service.SharedThreadPool",
            List.of("service.impl.SharedThreadPoolImpl"),
            "model.JpsElementFactory",
            List.of("model.impl.JpsElementFactoryImpl"),
            "model.ex.JpsExElementFactory",
            List.of("model.impl.JpsExElementFactoryImpl"),
            "model.JpsEncodingConfigurationService",
            List.of("model.impl.JpsEncodingConfigurationServiceImpl"),
            "model.java.JpsJavaExtensionService",
            List.of("model.java.impl.JpsJavaExtensionServiceImpl"),
            "model.artifact.JpsArtifactService",
            List.of("model.artifact.impl.JpsArtifactServiceImpl"),
            "model.serialization.JpsModelSerializerExtension",
            List.of(
                    "model.serialization.java.JpsJavaModelSerializerExtension",
                    "model.serialization.JpsEncodingModelSerializerExtension"));

    private static final String PROGRAM = """
            import java.io.File;
            import java.nio.file.*;
            import java.util.*;
            import org.jetbrains.jps.model.*;
            import org.jetbrains.jps.model.java.*;
            import org.jetbrains.jps.model.module.*;
            import org.jetbrains.jps.model.serialization.*;

            public class Load {
                static final Set<JpsModule> done = new HashSet<>();

                public static void main(String[] given) throws Exception {
                    JpsModel model = JpsElementFactory.getInstance().createModel();
                    JpsProjectLoader.loadProject(model.getProject(), new HashMap<>(), given[0]);
                    for (JpsModule module : model.getProject().getModules()) compile(module);
                }

                static void compile(JpsModule module) throws Exception {
                    if (!done.add(module)) return;
                    for (JpsModule other : JpsJavaExtensionService.dependencies(module).getModules()) compile(other);
                    JpsJavaExtensionService java = JpsJavaExtensionService.getInstance();
                    for (boolean tests : List.of(false, true)) {
                        List<String> sources = new ArrayList<>();
                        for (JpsModuleSourceRoot root : module.getSourceRoots(tests ? JavaSourceRootType.TEST_SOURCE : JavaSourceRootType.SOURCE)) {
                            if (root.getFile().exists()) Files.walk(root.getFile().toPath(), module.getName().contains("Build") ? 1 : 99)
                                    .map(Path::toString).filter(file -> file.endsWith(".java")).forEach(sources::add);
                        }
                        if (sources.isEmpty()) continue;
                        StringJoiner classpath = new StringJoiner(File.pathSeparator);
                        JpsJavaExtensionService.dependencies(module).recursively().exportedOnly().includedIn(JpsJavaClasspathKind.compile(tests))
                                .classes().getRoots().forEach(file -> classpath.add(file.getPath()));
                        List<String> line = new ArrayList<>(List.of("-proc:none", "-cp", classpath.toString(), "-d", java.getOutputDirectory(module, tests).getPath()));
                        line.addAll(sources);
                        int code = javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, line.toArray(new String[0]));
                        System.out.println(module.getName() + (tests ? " tests: " : ": ") + sources.size() + " files at " + java.getLanguageLevel(module) + (code == 0 ? " compile" : " fail"));
                    }
                }
            }
            """;

    private IdeaModel() {}

    /** A line for each module's main sources, and one for its tests. */
    static Result compile(Sandbox box) {
        Path jars = Path.of("/usr/share/java");
        Installed.require(
                Files.exists(jars.resolve("intellij-model-api.jar")), "IDEA's model library is not installed");
        String classpath = JARS.stream()
                .map(name -> jars.resolve(name + ".jar").toString())
                .collect(Collectors.joining(File.pathSeparator));
        // The library dates from 2018, and knows no later language level.
        box.list(".idea")
                .forEach(file -> box.write(
                        ".idea/" + file, box.read(".idea/" + file).replaceAll("JDK_(1[2-9]|2\\d)", "JDK_10")));
        box.write("../Load.java", PROGRAM);
        SERVICES.forEach((service, classes) -> box.write(
                "../jps/META-INF/services/" + JPS + service,
                classes.stream().map(name -> JPS + name).collect(Collectors.joining("\n"))));
        return box.launch(
                        "..",
                        Sandbox.java(),
                        Sandbox.QUICK_COMPILER,
                        "--add-opens=java.base/java.lang=ALL-UNNAMED",
                        "-cp",
                        "jps" + File.pathSeparator + classpath,
                        "Load.java",
                        box.dir().toString())
                .await();
    }
}
