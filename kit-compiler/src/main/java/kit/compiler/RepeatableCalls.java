package kit.compiler;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Knows the JDK methods whose result follows from their arguments, the system properties, the environment and the
 * files that kit observes, and that start no thread. Whatever is not listed may read the clock or use the network.
 */
final class RepeatableCalls {
    private static final Set<String> PACKAGES = Set.of(
            "java/io",
            "java/lang",
            "java/lang/annotation",
            "java/lang/ref",
            "java/lang/reflect",
            "java/math",
            "java/nio",
            "java/nio/charset",
            "java/nio/file",
            "java/text",
            "java/time",
            "java/time/format",
            "java/time/temporal",
            "java/util",
            "java/util/concurrent/atomic",
            "java/util/concurrent/locks",
            "java/util/function",
            "java/util/jar",
            "java/util/regex",
            "java/util/stream",
            "java/util/zip",
            "org/w3c/dom");

    /** The starts of the names of more classes, outside those packages. */
    private static final Set<String> ALSO = Set.of(
            "java/net/URI",
            "java/net/URLDecoder",
            "java/net/URLEncoder",
            "java/nio/file/attribute/FileTime",
            "java/nio/file/attribute/PosixFilePermission",
            "java/security/MessageDigest",
            "java/util/concurrent/Callable",
            "java/util/concurrent/Concurrent",
            "java/util/concurrent/CopyOnWrite",
            "java/util/concurrent/TimeUnit");

    /** Classes of which only the given methods are repeatable. */
    private static final Map<String, Set<String>> ONLY = Map.ofEntries(
            only("java/io/Console"),
            only("java/io/ObjectInputStream"),
            only(
                    "java/lang/ClassLoader",
                    "getName",
                    "getParent",
                    "getResource",
                    "getResourceAsStream",
                    "getResources",
                    "loadClass"),
            only("java/lang/InheritableThreadLocal"),
            only("java/lang/Process"),
            only("java/lang/ProcessBuilder"),
            only("java/lang/ProcessHandle"),
            only("java/lang/Runtime", "availableProcessors", "getRuntime", "maxMemory", "version"),
            only(
                    "java/lang/System",
                    "arraycopy",
                    "clearProperty",
                    "getenv",
                    "getProperties",
                    "getProperty",
                    "identityHashCode",
                    "lineSeparator",
                    "setProperty"),
            only("java/lang/Thread", "currentThread", "getContextClassLoader"),
            only("java/lang/ThreadGroup"),
            only("java/lang/ThreadLocal"),
            only("java/lang/reflect/Proxy"),
            only("java/nio/file/FileStore"),
            only("java/nio/file/FileSystem", "getPath", "getPathMatcher", "getSeparator"),
            only("java/nio/file/FileSystems", "getDefault"),
            only("java/nio/file/attribute/BasicFileAttributes", "isDirectory", "isRegularFile"),
            only("java/time/Clock"),
            only("java/time/InstantSource"),
            only("java/util/Calendar"),
            only("java/util/GregorianCalendar"),
            only("java/util/Random"),
            only("java/util/SplittableRandom"),
            only("java/util/Timer"),
            only("java/util/TimeZone", "getTimeZone"),
            only("java/util/concurrent/locks/LockSupport"));

    /** Methods that are not repeatable, in whichever class. */
    private static final Set<String> NEVER = Set.of(
            "deleteOnExit",
            "getAttribute",
            "getCanonicalFile",
            "getCanonicalPath",
            "getFileAttributeView",
            "getFreeSpace",
            "getOwner",
            "getTotalSpace",
            "getUsableSpace",
            "invoke",
            "isSameFile",
            "newInstance",
            "now",
            "probeContentType",
            "random",
            "randomUUID",
            "readAttributes",
            "register",
            "setDefault",
            "shuffle",
            "sleep",
            "systemDefault",
            "timedJoin",
            "timedWait",
            "toRealPath",
            "wait");

    private RepeatableCalls() {}

    private static Map.Entry<String, Set<String>> only(String type, String... methods) {
        return Map.entry(type, Set.of(methods));
    }

    /** True for any method outside the JDK, whose own calls are judged in their turn. */
    static boolean include(String owner, String name, String descriptor) {
        // A build's own collection inherits parallelStream.
        if (name.equals("parallelStream") || (name.startsWith("parallel") && owner.startsWith("java/"))) {
            return false;
        }
        if (Stream.of("java/", "javax/", "jdk/", "sun/", "com/sun/", "org/w3c/", "org/xml/", "org/ietf/")
                        .noneMatch(owner::startsWith)
                || owner.endsWith("Exception")) {
            return true;
        }
        if (ONLY.containsKey(owner)) {
            return ONLY.get(owner).contains(name);
        }
        boolean listed = PACKAGES.contains(owner.substring(0, owner.lastIndexOf('/')))
                || ALSO.stream().anyMatch(owner::startsWith);
        return listed && !NEVER.contains(name) && !(owner + name + descriptor).equals("java/util/Date<init>()V");
    }
}
