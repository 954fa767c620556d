package kit.maven.worker;

import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.codehaus.plexus.classworlds.ClassWorld;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.jspecify.annotations.Nullable;

/**
 * The only class of kit on the worker's own classpath. As Maven's launcher does, it loads Maven in a class realm, so that
 * plugins see only what Maven exports.
 */
public final class Bootstrap {
    private static final AtomicReference<@Nullable Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    private Bootstrap() {}

    /** Called by the JVM. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        INSTRUMENTATION.set(instrumentation);
    }

    /** The arguments are the file for replies, and a file that lists the realm's jars. */
    public static void main(String[] arguments) throws Exception {
        ClassRealm realm = new ClassWorld("plexus.core", Bootstrap.class.getClassLoader()).getRealm("plexus.core");
        for (String entry : Files.readAllLines(Path.of(arguments[1]))) {
            realm.addURL(Path.of(entry).toUri().toURL());
        }
        Thread.currentThread().setContextClassLoader(realm);
        realm.loadClass("kit.maven.worker.MavenWorker")
                .getMethod("serve", Path.class, Instrumentation.class)
                .invoke(null, Path.of(arguments[0]), INSTRUMENTATION.get());
    }
}
