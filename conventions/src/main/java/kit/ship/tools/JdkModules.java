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
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.FileCollection;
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
public final class JdkModules {
    /** Service providers that are large, and that a build takes or leaves through {@code extraModules}. */
    public static final List<String> OPTIONAL = List.of("jdk.charsets", "jdk.localedata", "jdk.crypto.ec", "jdk.zipfs");

    /** The services of the JDK's own tools, which a program needs only if it names them. */
    private static final Pattern OF_TOOLS = Pattern.compile("java\\.util\\.spi\\.ToolProvider|javax\\.tools\\..*");

    private final Set<String> types = new HashSet<>();
    private final Set<String> packages = new HashSet<>();
    private final Set<String> required = new HashSet<>();

    private JdkModules() {}

    /** With the {@code extra} ones, and those that provide the services which any of them uses. */
    static Set<String> usedBy(FileCollection classpath, Path javaHome, List<String> extra) throws IOException {
        JdkModules found = new JdkModules();
        found.required.addAll(extra);
        for (Path entry : classpath.files()) {
            if (Files.isDirectory(entry)) {
                for (Path file : classpath
                        .filter(entry::equals)
                        .asTree()
                        .include("**/*.class")
                        .files()) {
                    found.scan(Files.readAllBytes(file), file.toString(), entry);
                }
            } else if (entry.toString().endsWith(".jar") && Files.exists(entry)) {
                found.scanJar(entry);
            }
        }
        try (FileSystem jdk =
                FileSystems.newFileSystem(URI.create("jrt:/"), Map.of("java.home", javaHome.toString()))) {
            return found.modulesIn(jdk);
        }
    }

    private void scanJar(Path entry) throws IOException {
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            for (ZipEntry file : Collections.list(jar.entries())) {
                if (file.getName().endsWith(".class")) {
                    try (InputStream in = jar.getInputStream(file)) {
                        scan(in.readAllBytes(), file.getName(), entry);
                    }
                }
            }
        }
    }

    private void scan(byte[] classFile, String name, Path entry) {
        try {
            scan(classFile);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BuildException(
                    "kit cannot read " + name + " in " + entry + ", so it cannot tell which modules that needs: " + e,
                    e);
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
                if (name.startsWith("java")) {
                    types.add(name.replace('/', '.'));
                }
                packages.add(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
                return name;
            }
        };
        new ClassReader(classFile)
                .accept(new ClassRemapper(descriptor, names), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }

    private Set<String> modulesIn(FileSystem jdk) throws IOException {
        Set<String> modules = new TreeSet<>(Set.of("java.base"));
        Map<String, ModuleDescriptor> all = new HashMap<>();
        for (Path module : MoreFiles.listFiles(jdk.getPath("/modules"))) {
            ModuleDescriptor descriptor;
            try (InputStream in = Files.newInputStream(module.resolve("module-info.class"))) {
                byte[] bytes = in.readAllBytes();
                // This JVM reads no descriptor of a later Java, whose layout is the same.
                bytes[7] = (byte) Math.min(bytes[7], Opcodes.V17);
                descriptor = ModuleDescriptor.read(ByteBuffer.wrap(bytes));
            }
            all.put(descriptor.name(), descriptor);
            if (required.contains(descriptor.name())
                    || descriptor.exports().stream()
                            .anyMatch(
                                    export -> packages.contains(export.source().replace('.', '/')))) {
                modules.add(descriptor.name());
            }
        }
        for (int known = 0; known < modules.size(); ) {
            known = modules.size();
            List<ModuleDescriptor> present =
                    modules.stream().map(all::get).filter(Objects::nonNull).toList();
            present.stream()
                    .flatMap(module -> module.requires().stream())
                    .filter(one -> !one.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                    .forEach(one -> modules.add(one.name()));
            all.values().stream()
                    .filter(provider -> !OPTIONAL.contains(provider.name())
                            && provider.provides().stream().anyMatch(one -> isNeeded(provider, one.service(), present)))
                    .forEach(provider -> modules.add(provider.name()));
        }
        return modules;
    }

    /** Half of the JDK provides some service to java.base. Of those modules, one with an API is needed only if a class names the API or the service. */
    private boolean isNeeded(ModuleDescriptor provider, String service, List<ModuleDescriptor> present) {
        boolean hasApi = provider.exports().stream().anyMatch(export -> !export.isQualified());
        return types.contains(service)
                || (!OF_TOOLS.matcher(service).matches()
                        && present.stream()
                                .anyMatch(user -> user.uses().contains(service)
                                        && !(hasApi && user.name().equals("java.base"))));
    }
}
