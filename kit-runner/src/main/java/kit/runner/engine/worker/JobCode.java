package kit.runner.engine.worker;

import java.io.IOException;
import java.io.InputStream;
import kit.compiler.BuildClassLoader;

/** The class files that a job's own class loader sees. */
record JobCode(ClassLoader loader) {
    /** No bytes if there is no such class. */
    byte[] classFile(String name) throws IOException {
        byte[] compiled =
                loader instanceof BuildClassLoader build ? build.classes().get(name) : null;
        if (compiled != null) {
            return compiled;
        }
        String resource = name.replace('.', '/') + ".class";
        // A build's class loaders can load kit's classes, but do not offer their class files as resources.
        boolean ofKit = name.startsWith("kit.") || name.startsWith("org.jspecify.");
        try (InputStream own = loader.getResourceAsStream(resource);
                InputStream kits = own == null && ofKit ? JobCode.class.getResourceAsStream("/" + resource) : null) {
            return own != null ? own.readAllBytes() : kits != null ? kits.readAllBytes() : new byte[0];
        }
    }
}
