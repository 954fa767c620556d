package kit.jvm.compile;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Shows javac the class directory as it will be, keeps what javac writes in memory, and notes which classes it loads. */
final class OverlayFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Javac.Overlay overlay;
    private final Location ownLocation;
    private final URLClassLoader processorLoader;
    private final Map<URI, Path> sources = new HashMap<>();
    private final Map<String, ByteArrayOutputStream> written = new HashMap<>();
    private final ListMultimap<Path, String> classesBySource = ArrayListMultimap.create();
    private final Set<String> inDirectories = new HashSet<>();
    private final JdkFiles jdk;
    private final LoadedClasses loaded;
    private final List<Path> resources;

    /** A module's own classes are sought in the output directory, and anyone else's on the classpath. */
    OverlayFileManager(
            FileManagers.Lease lease,
            Javac.Overlay overlay,
            boolean modular,
            URLClassLoader processorLoader,
            LoadedClasses loaded,
            List<Path> resources) {
        super(lease.manager());
        jdk = lease.jdk();
        this.resources = resources;
        this.loaded = loaded;
        this.overlay = overlay;
        this.ownLocation = modular ? StandardLocation.CLASS_OUTPUT : StandardLocation.CLASS_PATH;
        this.processorLoader = processorLoader;
    }

    List<JavaFileObject> sources(List<Path> paths) {
        List<JavaFileObject> files = new ArrayList<>();
        for (Path path : paths) {
            JavaFileObject file =
                    fileManager.getJavaFileObjects(path).iterator().next();
            sources.put(file.toUri(), path);
            files.add(file);
        }
        return files;
    }

    /** Null for a file that a processor made. */
    @Nullable
    Path sourceOf(FileObject file) {
        return sources.get(file.toUri());
    }

    Map<String, byte[]> classes() {
        return written.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().toByteArray()));
    }

    List<String> classesOf(Path source) {
        return List.copyOf(classesBySource.get(source));
    }

    boolean isPartial() {
        return overlay.partial();
    }

    LoadedClasses loaded() {
        return loaded;
    }

    /** Whether javac has been shown a class of this name among the earlier outputs, or in a directory on the classpath. */
    boolean isInDirectory(String className) {
        return inDirectories.contains(className);
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (!recurse && JdkFiles.areAt(location)) {
            return jdk.list(location, packageName, kinds);
        }
        Iterable<JavaFileObject> listed = super.list(location, packageName, kinds, recurse);
        if (!kinds.contains(JavaFileObject.Kind.CLASS)
                || location == StandardLocation.PLATFORM_CLASS_PATH
                || location.getName().startsWith("SYSTEM_MODULES")) {
            return listed;
        }
        List<JavaFileObject> shown = new ArrayList<>();
        if (location == ownLocation) {
            overlay.existing().added().forEach((name, bytes) -> {
                if (name.substring(0, Math.max(0, name.lastIndexOf('.'))).equals(packageName)
                        && overlay.visible().test(name)) {
                    inDirectories.add(name);
                    shown.add(new InMemory(name, bytes));
                }
            });
        }
        for (JavaFileObject file : listed) {
            JavaFileObject seen = file.getKind() == JavaFileObject.Kind.CLASS ? asShown(location, file) : file;
            if (seen != null) {
                shown.add(seen);
            }
        }
        return shown;
    }

    /** Null for an earlier output that this run must not see. */
    private @Nullable JavaFileObject asShown(Location location, JavaFileObject file) {
        Path path = fileManager.asPath(file);
        boolean inJar = !path.getFileSystem().equals(FileSystems.getDefault());
        if (!inJar) {
            String name = super.inferBinaryName(location, file);
            boolean own = path.startsWith(overlay.existing().dir());
            if (own
                    && !overlay.toDisk()
                    && (!overlay.visible().test(name) || overlay.existing().supersedes(name))) {
                return null;
            }
            inDirectories.add(name);
            if (own) {
                return file;
            }
        }
        return loaded.areWanted() ? new Watched(file, location, inJar) : file;
    }

    private static JavaFileObject unwrapped(JavaFileObject file) {
        return file instanceof Watched watched ? watched.target() : file;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        if (file instanceof JdkFiles.Kept kept) {
            return kept.binaryName;
        }
        return file instanceof InMemory known ? known.className : super.inferBinaryName(location, unwrapped(file));
    }

    @Override
    public ClassLoader getClassLoader(Location location) {
        boolean ours = location == StandardLocation.ANNOTATION_PROCESSOR_PATH && processorLoader.getURLs().length > 0;
        return ours ? processorLoader : super.getClassLoader(location);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String name, JavaFileObject.Kind kind, FileObject sibling) throws IOException {
        Path source = sibling == null || kind != JavaFileObject.Kind.CLASS ? null : sourceOf(sibling);
        if (source != null) {
            classesBySource.put(source, name);
        }
        return overlay.toDisk() || kind != JavaFileObject.Kind.CLASS
                ? super.getJavaFileForOutput(location, name, kind, sibling)
                : new InMemory(name, new byte[0]);
    }

    @Override
    public FileObject getFileForOutput(Location location, String packageName, String name, FileObject sibling)
            throws IOException {
        FileObject output = super.getFileForOutput(location, packageName, name, sibling);
        for (Path dir : location == StandardLocation.CLASS_OUTPUT ? resources : List.<Path>of()) {
            Path resource = dir.resolve(packageName.replace('.', '/')).resolve(name);
            if (Files.isRegularFile(resource)) {
                return new ShadowedResource(
                        output,
                        fileManager.getJavaFileObjects(resource).iterator().next());
            }
        }
        return output;
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
        return super.isSameFile(ShadowedResource.outputOf(one), ShadowedResource.outputOf(other));
    }

    private static URI uriOf(String className) {
        try {
            return new URI("memory", null, "/" + className.replace('.', '/') + ".class", null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** A class on the classpath, which is noted when javac reads it. */
    private final class Watched extends ForwardingJavaFileObject<JavaFileObject> {
        private final Location location;
        private final boolean inJar;

        Watched(JavaFileObject file, Location location, boolean inJar) {
            super(file);
            this.location = location;
            this.inJar = inJar;
        }

        JavaFileObject target() {
            return fileObject;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            try (InputStream in = super.openInputStream()) {
                byte[] classFile = in.readAllBytes();
                loaded.add(inferBinaryName(location, this), classFile, inJar);
                return new ByteArrayInputStream(classFile);
            }
        }

        @Override
        public String toString() {
            return fileObject.toString();
        }
    }

    private final class InMemory extends SimpleJavaFileObject {
        private final String className;
        private final byte[] content;

        InMemory(String className, byte[] content) {
            super(uriOf(className), Kind.CLASS);
            this.className = className;
            this.content = content;
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream(content);
        }

        @Override
        public OutputStream openOutputStream() {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
            written.put(className, bytes);
            return bytes;
        }
    }
}
