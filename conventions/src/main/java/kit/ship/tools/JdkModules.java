package kit.ship.tools;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import kit.api.BuildException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Finds the JDK's modules that some classes name, or that their module descriptors require. jdeps would do that too, but it
 * fails on the optional dependencies and split packages that most classpaths have.
 */
final class JdkModules {
    private final Set<String> packages = new HashSet<>();
    private final Set<String> required = new HashSet<>();

    private JdkModules() {}

    static Set<String> usedBy(List<Path> classpath, Path javaHome) throws IOException {
        JdkModules found = new JdkModules();
        for (Path entry : classpath) {
            if (Files.isDirectory(entry)) {
                found.scanTree(entry, entry);
            } else if (entry.toString().endsWith(".jar") && Files.exists(entry)) {
                try (FileSystem jar = FileSystems.newFileSystem(entry)) {
                    found.scanTree(jar.getPath("/"), entry);
                }
            }
        }
        try (FileSystem jdk =
                FileSystems.newFileSystem(URI.create("jrt:/"), Map.of("java.home", javaHome.toString()))) {
            return found.modulesIn(jdk);
        }
    }

    private void scanTree(Path root, Path entry) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(one -> one.toString().endsWith(".class") && Files.isRegularFile(one))
                    .toList()) {
                try {
                    scan(Files.readAllBytes(file));
                } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                    throw new BuildException(
                            "kit cannot read " + file + " in " + entry
                                    + ", so it cannot tell which modules that needs: " + e,
                            e);
                }
            }
        }
    }

    private void scan(byte[] classFile) {
        ClassVisitor descriptor = new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
            @Override
            public ModuleVisitor visitModule(String name, int access, @Nullable String version) {
                return new ModuleVisitor(Opcodes.ASM9) {
                    @Override
                    public void visitRequire(String module, int flags, @Nullable String number) {
                        if ((flags & Opcodes.ACC_STATIC_PHASE) == 0) {
                            required.add(module);
                        }
                    }
                };
            }
        };
        Remapper names = new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String name) {
                packages.add(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
                return name;
            }
        };
        new ClassReader(classFile)
                .accept(new ClassRemapper(descriptor, names), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }

    private Set<String> modulesIn(FileSystem jdk) throws IOException {
        Set<String> modules = new TreeSet<>(Set.of("java.base"));
        for (Path module : MoreFiles.listFiles(jdk.getPath("/modules"))) {
            ModuleDescriptor descriptor;
            try (InputStream in = Files.newInputStream(module.resolve("module-info.class"))) {
                byte[] bytes = in.readAllBytes();
                // This JVM reads no descriptor of a later Java, whose layout is the same.
                bytes[7] = (byte) Math.min(bytes[7], Opcodes.V17);
                descriptor = ModuleDescriptor.read(ByteBuffer.wrap(bytes));
            }
            if (required.contains(descriptor.name())
                    || descriptor.exports().stream()
                            .anyMatch(
                                    export -> packages.contains(export.source().replace('.', '/')))) {
                modules.add(descriptor.name());
            }
        }
        return modules;
    }
}
