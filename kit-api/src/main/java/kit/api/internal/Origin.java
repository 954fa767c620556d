package kit.api.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line of the user's code. Finding one is cheap; its file and number are worked out only when they are shown. */
public final class Origin {
    /** Starts the name of a loader of build sources. The rest is their directory, such as {@code app/}. */
    public static final String SOURCE_LOADER = "kit-build:";

    /** Starts the name of a loader of convention jars. */
    public static final String JAR_LOADER = "kit-uses:";

    /** The directory of sources that every build file sees. */
    public static final String BUILD_LOGIC = "build-logic/";

    public static final Origin UNKNOWN = of("", 0);

    /** The estimated depth is large enough that the user's frame is usually in the first batch that the JVM fetches. */
    private static final StackWalker WALKER = StackWalker.getInstance(Set.of(), 10);

    private static final List<String> NOT_THE_USERS = List.of(
            "kit.api.",
            "kit.tasks.",
            "kit.jvm.",
            "kit.quality.",
            "kit.maven.",
            "kit.ship.",
            "kit.generate.",
            "kit.jdk.",
            "kit.net.",
            "kit.findings.",
            "kit.compose.",
            "kit.runner.",
            "kit.compiler.",
            "java.",
            "jdk.",
            "sun.");

    private final StackWalker.@Nullable StackFrame frame;
    private final @Nullable Class<?> type;
    private final String file;
    private final int line;
    private @Nullable String shown;

    private Origin(StackWalker.@Nullable StackFrame frame, @Nullable Class<?> type, String file, int line) {
        this.frame = frame;
        this.type = type;
        this.file = file;
        this.line = line;
    }

    /** A line of a file, named relative to the root project. Line 0 stands for the whole of it. */
    public static Origin of(String file, int line) {
        return new Origin(null, null, file, line);
    }

    /** A line of a build class, whose source file has this simple name. */
    public static Origin in(Class<?> type, String sourceFile, int line) {
        return new Origin(null, type, sourceFile, line);
    }

    /** The user's line that led to this call. Built-in code acts on behalf of the line that applied it. */
    public static Origin here() {
        Scope scope = Scope.current();
        if (scope.builtIn()) {
            return scope.origin();
        }
        Origin announced = scope.takeAnnounced();
        if (announced != null) {
            return announced;
        }
        return WALKER.walk(frames -> {
            for (Iterator<StackWalker.StackFrame> rest = frames.iterator(); rest.hasNext(); ) {
                StackWalker.StackFrame next = rest.next();
                if (isUsers(next.getClassName())) {
                    return new Origin(next, null, "", 0);
                }
            }
            return scope.origin();
        });
    }

    /** The innermost line of a build source in the stack trace, or else of a convention jar. */
    public static Origin of(Throwable failure) {
        return inBuildSources(failure).or(innermost(failure, JAR_LOADER));
    }

    static Origin inBuildSources(Throwable failure) {
        return innermost(failure, SOURCE_LOADER);
    }

    private static Origin innermost(Throwable failure, String loaderKind) {
        for (StackTraceElement element : Failures.framesOf(failure)) {
            String loader = element.getClassLoaderName();
            if (loader != null && loader.startsWith(loaderKind) && element.getLineNumber() > 0) {
                return of(fileOf(element), element.getLineNumber());
            }
        }
        return UNKNOWN;
    }

    /** Whether a class of this name is neither kit's nor the JDK's. */
    public static boolean isUsers(String className) {
        for (String prefix : NOT_THE_USERS) {
            if (className.startsWith(prefix)) {
                return false;
            }
        }
        return true;
    }

    private static String fileOf(StackTraceElement element) {
        String name = Objects.requireNonNullElse(element.getFileName(), element.getClassName());
        return fileOf(element.getClassLoaderName(), element.getClassName(), name);
    }

    private static String fileOf(@Nullable String loader, String className, String name) {
        if (loader == null || !loader.startsWith(SOURCE_LOADER)) {
            return name;
        }
        String dir = loader.substring(SOURCE_LOADER.length());
        if (!dir.equals(BUILD_LOGIC)) {
            return dir + name;
        }
        return dir + className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/') + name;
    }

    public boolean isKnown() {
        return frame != null || !file.isEmpty();
    }

    public Origin or(Origin other) {
        return isKnown() ? this : other;
    }

    public String file() {
        if (type != null) {
            return fileOf(type.getClassLoader().getName(), type.getName(), file);
        }
        return frame == null ? file : fileOf(frame.toStackTraceElement());
    }

    public int line() {
        return frame == null ? line : frame.getLineNumber();
    }

    @Override
    public String toString() {
        if (!isKnown()) {
            return "an unknown line";
        }
        if (shown == null) {
            shown = line() > 0 ? file() + ":" + line() : file();
        }
        return shown;
    }
}
