package kit.jvm.testing;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** Finds class files on a classpath without loading them. The classpath is not asked for until a class is. */
final class ClassFiles implements Closeable {
    private final Supplier<List<Path>> classpath;
    private final Map<Path, Optional<ZipFile>> jars = new HashMap<>();

    ClassFiles(Supplier<List<Path>> classpath) {
        this.classpath = classpath;
    }

    /** The sorted names of the classes in these directories and jars. */
    static List<String> namesIn(List<Path> roots) throws IOException {
        Set<String> paths = new TreeSet<>();
        for (Path root : roots) {
            if (Files.isDirectory(root)) {
                paths.addAll(TreeWalker.files(Root.of(root)).keySet());
            } else if (Files.exists(root)) {
                try (ZipFile jar = new ZipFile(root.toFile())) {
                    jar.stream().forEach(entry -> paths.add(entry.getName()));
                } catch (ZipException e) {
                    throw new BuildException(
                            root
                                    + " is among the 'testClasses', and is neither a directory nor a jar\nAdd the directory in which the packages begin.",
                            e);
                }
            }
        }
        return paths.stream()
                .filter(path ->
                        path.endsWith(".class") && !path.endsWith("-info.class") && !path.startsWith("META-INF"))
                .map(path -> path.substring(0, path.length() - ".class".length())
                        .replace('/', '.')
                        .replace('\\', '.'))
                .toList();
    }

    /** The bytes of a class, given by its internal name such as {@code a/Outer$Inner}. */
    Optional<byte[]> read(String internalName) throws IOException {
        String path = internalName + ".class";
        for (Path root : classpath.get()) {
            if (Files.isDirectory(root)) {
                if (Files.isRegularFile(root.resolve(path))) {
                    return Optional.of(Files.readAllBytes(root.resolve(path)));
                }
            } else {
                ZipFile jar = open(root).orElse(null);
                ZipEntry entry = jar == null ? null : jar.getEntry(path);
                if (jar != null && entry != null) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        return Optional.of(in.readAllBytes());
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<ZipFile> open(Path file) {
        return jars.computeIfAbsent(file, unused -> {
            try {
                return Optional.of(new ZipFile(file.toFile()));
            } catch (IOException e) {
                // A native library, say. The JVM finds no class in it either.
                return Optional.empty();
            }
        });
    }

    @Override
    public void close() throws IOException {
        try (Closer closer = Closer.create()) {
            jars.values().forEach(jar -> jar.ifPresent(closer::register));
        }
    }

    /** The top-level class that contains the class of this name, as {@code kit.jvm.worker.Observer} finds it. */
    static String topLevel(String className) {
        int dollar = className.indexOf('$', className.lastIndexOf('.') + 2);
        return dollar < 0 ? className : className.substring(0, dollar);
    }
}
