package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;

/** Makes convention jars without kit, as another build tool would. */
public final class Jars {
    private Jars() {}

    /** Each source is a public class in the package acme, with kit.api imported. */
    static void write(Sandbox box, String jar, Map<String, String> manifest, String... sources) {
        Io.run(() -> {
            Path classes = Files.createTempDirectory(box.dir().getParent(), "classes");
            List<String> arguments = new ArrayList<>(List.of(
                    "-g", "-proc:none", "-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
            for (String source : sources) {
                String name = source.replaceFirst("(?s).*?\\b(?:class|interface) (\\w+).*", "$1");
                String text = source.startsWith("package ") ? source : "package acme; import kit.api.*;\n" + source;
                arguments.add(
                        Files.writeString(classes.resolve(name + ".java"), text).toString());
            }
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                    .isZero();
            Manifest attributes = new Manifest();
            attributes.getMainAttributes().putValue("Manifest-Version", "1.0");
            manifest.forEach(attributes.getMainAttributes()::putValue);
            Files.createDirectories(box.file(jar).getParent());
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(box.file(jar)), attributes);
                    Stream<Path> files = Files.list(classes.resolve("acme"))) {
                for (Path file : files.sorted().toList()) {
                    out.putNextEntry(new ZipEntry("acme/" + file.getFileName()));
                    Files.copy(file, out);
                }
            }
        });
    }

    static void write(Sandbox box, String jar, String... sources) {
        write(box, jar, Map.of(), sources);
    }

    /** Puts an annotation, on a line of its own marked USES, on the class that {@link Sandbox#build} wrote. */
    public static void annotate(Sandbox box, String dir, String annotation) {
        box.edit(dir + "/Build.java", "public class Build ", annotation + " // USES\npublic class Build ");
    }
}
