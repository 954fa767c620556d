package kit.jvm.agent;

import java.util.Arrays;
import java.util.List;

/** The current thread's stack, for telling on whose behalf the JDK acts. */
final class CallStack {
    /** The parts of the JDK that keep what they have once loaded. */
    private static final List<String> CACHING =
            Arrays.asList("java.util.ResourceBundle", "java.util.logging.", "java.sql.", "java.nio.charset.");

    private final StackTraceElement[] frames = new Throwable().getStackTrace();

    /** Whether this is part of a library's class initializer, or of one of the JDK's caches. */
    boolean isInCache(ProjectClasses classes) {
        for (StackTraceElement frame : frames) {
            String name = frame.getClassName();
            if (frame.getMethodName().equals("<clinit>") ? !classes.idOf(name).isPresent() : isCaching(name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCaching(String className) {
        for (String prefix : CACHING) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the JDK was called by a class of the project. */
    boolean isCalledBy(ProjectClasses classes) {
        for (StackTraceElement frame : frames) {
            if (!isJdkOrAgent(frame.getClassName())) {
                return classes.idOf(frame.getClassName()).isPresent();
            }
        }
        return false;
    }

    /** Whether the JDK is looking up a class or resource. Those are recorded by name. */
    boolean isInClassLoader() {
        for (StackTraceElement frame : frames) {
            String name = frame.getClassName();
            if (!isJdkOrAgent(name)) {
                return false;
            }
            if (name.startsWith("jdk.internal.loader.")
                    || name.startsWith("jdk.internal.module.")
                    || name.startsWith("sun.misc.URLClassPath")
                    || name.startsWith("sun.net.www.protocol.")
                    || name.equals("java.net.URLClassLoader")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isJdkOrAgent(String className) {
        return className.startsWith("java.")
                || className.startsWith("jdk.")
                || className.startsWith("sun.")
                || className.startsWith("kit.jvm.agent.");
    }
}
