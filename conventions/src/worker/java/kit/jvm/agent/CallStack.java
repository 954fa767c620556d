package kit.jvm.agent;

/** The current thread's stack, for telling on whose behalf the JDK acts. */
final class CallStack {
    private final StackTraceElement[] frames = new Throwable().getStackTrace();

    /** A library initializes a class once, and every later test may rely on the result. */
    boolean isInLibraryInitializer(ProjectClasses classes) {
        for (StackTraceElement frame : frames) {
            if (frame.getMethodName().equals("<clinit>")
                    && !classes.idOf(frame.getClassName()).isPresent()) {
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
