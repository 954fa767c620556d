package kit.compiler;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import kit.api.internal.CodeFailure;

/** Keeps javac's output in memory, adds classes from memory to its classpath, and hides kit's inner packages from it. */
final class MemoryFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Map<String, byte[]> visible;
    private final Map<String, ByteArrayOutputStream> outputs = new HashMap<>();

    MemoryFileManager(StandardJavaFileManager standard, Map<String, byte[]> visible) {
        super(standard);
        this.visible = visible;
    }

    Map<String, byte[]> written() {
        return outputs.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, e -> e.getValue().toByteArray()));
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location != StandardLocation.CLASS_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        if (ApiClassLoader.hides(packageName)) {
            return List.of();
        }
        List<JavaFileObject> found = new ArrayList<>();
        for (String name : visible.keySet()) {
            if (ApiClassLoader.packageOf(name).equals(packageName)) {
                found.add(new ClassFile(name));
            }
        }
        super.list(location, packageName, kinds, recurse).forEach(found::add);
        return found;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof ClassFile known ? known.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new ClassFile(name);
    }

    private static URI uri(String path) {
        return CodeFailure.call(() -> new URI("memory", null, "/" + path, null));
    }

    private final class ClassFile extends SimpleJavaFileObject {
        private final String binaryName;

        ClassFile(String binaryName) {
            super(uri(binaryName.replace('.', '/') + ".class"), Kind.CLASS);
            this.binaryName = binaryName;
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream(requireNonNull(visible.get(binaryName)));
        }

        @Override
        public OutputStream openOutputStream() {
            return outputs.computeIfAbsent(binaryName, name -> new ByteArrayOutputStream());
        }
    }

    static final class SourceFile extends SimpleJavaFileObject {
        private final Source source;

        SourceFile(Source source) {
            super(uri(source.name()), Kind.SOURCE);
            this.source = source;
        }

        @Override
        public String getName() {
            return source.name();
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source.text();
        }
    }
}
