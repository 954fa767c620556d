package kit.maven.worker;

import java.io.File;
import java.util.Set;

/** Calls kit's agent in the worker. Maven's class realm has copies of its classes, which observe nothing. */
final class KitAgent {
    private KitAgent() {}

    /** Keeps the files out of every listing until the job ends. */
    static void hide(Set<File> files) throws ReflectiveOperationException {
        observer().getMethod("hide", Set.class).invoke(null, files);
    }

    /** The text of a report on what the job has read and written so far. */
    static String report() throws ReflectiveOperationException {
        return (String) observer().getMethod("report").invoke(null);
    }

    private static Class<?> observer() throws ClassNotFoundException {
        return ClassLoader.getSystemClassLoader().loadClass("kit.jvm.agent.JobObserver");
    }
}
