package kit.jvm.compile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * The classes of the JDK's own modules, as one file manager has shown them. They never change, and every run of javac
 * lists and reads the same ones, which is a large part of compiling a small module.
 */
final class JdkFiles {
    private record Asked(Location location, String name, Set<JavaFileObject.Kind> kinds) {}

    private final JavaFileManager manager;
    private final Map<Asked, List<JavaFileObject>> packages = new HashMap<>();

    JdkFiles(JavaFileManager manager) {
        this.manager = manager;
    }

    static boolean areAt(Location location) {
        return location.getName().startsWith("SYSTEM_MODULES[");
    }

    List<JavaFileObject> list(Location location, String packageName, Set<JavaFileObject.Kind> kinds)
            throws IOException {
        Asked asked = new Asked(location, packageName, kinds);
        List<JavaFileObject> files = packages.get(asked);
        if (files == null) {
            files = new ArrayList<>();
            for (JavaFileObject file : manager.list(location, packageName, kinds, false)) {
                files.add(new Kept(file, manager.inferBinaryName(location, file)));
            }
            packages.put(new Asked(location, packageName, Set.copyOf(kinds)), files);
        }
        return files;
    }

    /** A class file that is read once. */
    static final class Kept extends ForwardingJavaFileObject<JavaFileObject> {
        final String binaryName;
        private final Kind kind;
        private byte @Nullable [] content;

        Kept(JavaFileObject file, String binaryName) {
            super(file);
            this.binaryName = binaryName;
            kind = file.getKind();
        }

        @Override
        public Kind getKind() {
            return kind;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            if (content == null) {
                try (InputStream in = super.openInputStream()) {
                    content = in.readAllBytes();
                }
            }
            return new ByteArrayInputStream(content);
        }

        @Override
        public String toString() {
            return fileObject.toString();
        }
    }
}
