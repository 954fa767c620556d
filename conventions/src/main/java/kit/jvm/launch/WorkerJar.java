package kit.jvm.launch;

import com.google.common.hash.Hashing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import kit.api.platform.OpenFiles;
import kit.api.platform.WholeFiles;
import kit.jdk.launch.JvmArguments;
import kit.jvm.worker.Frame;
import org.objectweb.asm.ClassReader;

/**
 * Makes the one jar that kit adds to a test JVM. It holds the classes of {@code kit.jvm.worker}. Those of the agent and
 * ASM are packed into a single resource, where the tests cannot see them. {@code kit.jvm.worker.AgentLoader} reads that
 * resource.
 */
final class WorkerJar {
    private static final String WORKER = "kit/jvm/worker/";
    private static final String PREMAIN = "kit.jvm.worker.AgentLoader";

    private WorkerJar() {}

    /** The jar in this directory, which is made if this version of kit has not made it yet. */
    static Path in(Path dir) throws IOException {
        Path own = JvmArguments.locationOf(Frame.class);
        String version = Hashing.sha256()
                .hashUnencodedChars(own + " " + Files.getLastModifiedTime(own))
                .toString();
        Path jar = dir.resolve("worker-" + version.substring(0, 16) + ".jar");
        if (WholeFiles.isZip(jar)) {
            return jar;
        }
        Path partial = Files.createTempFile(Files.createDirectories(dir), "worker", ".partial");
        Manifest manifest = JvmArguments.manifest(Map.of("Premain-Class", PREMAIN, "Can-Redefine-Classes", "true"));
        try (JarOutputStream out =
                new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)), manifest)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> type : classesIn(own, WORKER).entrySet()) {
                out.putNextEntry(new ZipEntry(type.getKey().replace('.', '/') + ".class"));
                out.write(type.getValue());
            }
            Map<String, byte[]> hidden = classesIn(own, "kit/jvm/agent/");
            hidden.putAll(classesIn(JvmArguments.locationOf(ClassReader.class), "org/objectweb/asm/"));
            out.putNextEntry(new ZipEntry(WORKER + "agent.bin"));
            for (Map.Entry<String, byte[]> type : hidden.entrySet()) {
                out.write(Frame.encode(type.getKey(), type.getValue()));
            }
        }
        return OpenFiles.replace(partial, jar);
    }

    private static Map<String, byte[]> classesIn(Path location, String packagePath) throws IOException {
        Map<String, byte[]> classes = new TreeMap<>();
        try (ClasspathIndex index = new ClasspathIndex(List.of(location))) {
            for (String name : index.classNames()) {
                String path = name.replace('.', '/') + ".class";
                if (path.startsWith(packagePath)) {
                    classes.put(name, index.copiesOf(path).get(0).read());
                }
            }
        }
        return classes;
    }
}
