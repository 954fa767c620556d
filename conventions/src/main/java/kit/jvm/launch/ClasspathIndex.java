package kit.jvm.launch;

import com.google.common.io.ByteSource;
import com.google.common.io.Closer;
import com.google.common.io.MoreFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** The files in some directories and jars, by the names under which a class loader finds them. It holds the jars open. */
public final class ClasspathIndex implements Closeable {
    private static final Pattern VERSIONED = Pattern.compile("^META-INF/versions/\\d+/");

    private final Closer jars = Closer.create();
    private final NavigableMap<String, List<ByteSource>> files = new TreeMap<>();

    /** Entries that are missing, or are no zips, add nothing. The JVM finds nothing in them either. */
    public ClasspathIndex(List<Path> entries) throws IOException {
        try {
            for (Path entry : entries) {
                if (Files.isDirectory(entry)) {
                    addDirectory(entry);
                } else if (Files.isRegularFile(entry)) {
                    addJar(entry);
                }
            }
        } catch (IOException | RuntimeException e) {
            jars.close();
            throw e;
        }
    }

    private void addDirectory(Path dir) {
        TreeWalker.files(Root.of(dir)).forEach((path, file) -> add(path, MoreFiles.asByteSource(file)));
    }

    private void addJar(Path file) throws IOException {
        ZipFile jar;
        try {
            jar = jars.register(new ZipFile(file.toFile()));
        } catch (ZipException e) {
            return;
        }
        jar.stream()
                .filter(entry -> !entry.isDirectory())
                .forEach(entry -> add(entry.getName(), new ByteSource() {
                    @Override
                    public InputStream openStream() throws IOException {
                        return jar.getInputStream(entry);
                    }
                }));
    }

    private void add(String name, ByteSource content) {
        files.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(content);
        Matcher versioned = VERSIONED.matcher(name);
        if (name.startsWith("META-INF") && versioned.find()) {
            add(name.substring(versioned.end()), content);
        }
    }

    /** The binary names of the classes, sorted. */
    public List<String> classNames() {
        return files.keySet().stream()
                .filter(name ->
                        name.endsWith(".class") && !name.startsWith("META-INF/") && !name.equals("module-info.class"))
                .map(name ->
                        name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                .toList();
    }

    /** The files of this name, in the order of the entries. */
    public List<ByteSource> copiesOf(String name) {
        return files.getOrDefault(name, List.of());
    }

    /** The names of all files below the directory of this name, which is empty for the root. */
    public Set<String> namesBelow(String dir) {
        return dir.isEmpty()
                ? files.keySet()
                : files.subMap(dir + "/", dir + (char) ('/' + 1)).keySet();
    }

    @Override
    public void close() throws IOException {
        jars.close();
    }
}
