package kit.runner.client.settings;

import java.util.ArrayList;
import java.util.List;

/** The options that open the JDK's inner packages to tools. */
public final class JvmOpenings {
    private static final List<String> JAVAC_PACKAGES =
            List.of("api", "code", "comp", "file", "jvm", "main", "model", "parser", "processing", "tree", "util");

    private JvmOpenings() {}

    /** Formatters, annotation processors and compiler plugins, such as Lombok and Error Prone, reach into javac. */
    public static List<String> ofJavac() {
        List<String> options = new ArrayList<>();
        if (ModuleLayer.boot().findModule("jdk.compiler").isPresent()) {
            for (String name : JAVAC_PACKAGES) {
                options.add("--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
            }
        }
        return options;
    }
}
