package kit.runner.tooling.ide;

import static kit.api.format.XmlTrees.add;
import static kit.api.format.XmlTrees.child;

import java.io.IOException;
import java.nio.file.Path;
import kit.api.format.XmlTrees;
import kit.jdk.Jdk;
import org.w3c.dom.Element;

/** Writes IDEA's run configurations: those that build and test through kit, and the one that debugs the build. */
final class IdeaRuns {
    private IdeaRuns() {}

    static void write(Path root, Path kitJar, IdeFiles files) throws IOException {
        Path dir = root.resolve(".idea/runConfigurations");
        for (String task : IdeExport.TASKS) {
            XmlFile file = XmlFile.open(
                    dir.resolve("kit_" + task + ".xml"), "component", "name", "ProjectRunConfigurationManager");
            // Unlike a shell script's, this kind of configuration is the same on every system.
            Element run = child(file.root(), "configuration");
            if (!run.hasAttribute("type")) {
                XmlTrees.set(run, "default", "false", "name", "kit " + task, "type", "JarApplication");
                option(run, "PROGRAM_PARAMETERS", "run " + task);
                option(run, "WORKING_DIRECTORY", "$PROJECT_DIR$");
                add(run, "method", "v", "2");
            }
            option(run, "JAR_PATH", IdeFiles.slashed(kitJar));
            // Use the JDK that kit is running on, so that the IDE and the terminal share one resident process.
            option(run, "ALTERNATIVE_JRE_PATH_ENABLED", "true");
            option(run, "ALTERNATIVE_JRE_PATH", IdeFiles.slashed(Jdk.running().home()));
            file.save(files);
        }
        files.writeIfAbsent(dir.resolve("Debug_Build_java.xml"), """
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

    private static void option(Element run, String name, String value) {
        XmlFile.named(run, "option", name).setAttribute("value", value);
    }
}
