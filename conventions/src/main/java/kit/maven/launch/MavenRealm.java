package kit.maven.launch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.codehaus.plexus.classworlds.ClassWorld;
import org.codehaus.plexus.classworlds.realm.ClassRealm;

/** Runs in the worker. As Maven's launcher does, it loads Maven in a class realm, so that plugins see only what Maven exports. */
final class MavenRealm {
    private static final Map<List<Path>, UnaryOperator<byte[]>> STARTED = new HashMap<>();

    private MavenRealm() {}

    @SuppressWarnings("unchecked") // The cast is safe: MavenWorker implements UnaryOperator<byte[]>.
    static byte[] answer(List<Path> entries, byte[] request) throws Exception {
        UnaryOperator<byte[]> maven = STARTED.get(entries);
        if (maven == null) {
            ClassRealm realm = new ClassWorld("plexus.core", ClassWorld.class.getClassLoader()).getRealm("plexus.core");
            for (Path entry : entries) {
                realm.addURL(entry.toUri().toURL());
            }
            Thread.currentThread().setContextClassLoader(realm);
            maven = (UnaryOperator<byte[]>) realm.loadClass("kit.maven.worker.MavenWorker")
                    .getConstructor()
                    .newInstance();
            STARTED.put(entries, maven);
        }
        Thread.currentThread().setContextClassLoader(maven.getClass().getClassLoader());
        return maven.apply(request);
    }
}
