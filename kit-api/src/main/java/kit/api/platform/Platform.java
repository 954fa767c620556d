package kit.api.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The system that kit runs on, with its programs and places. The client loads this class, so it has no lambdas. */
public final class Platform {
    /** Not from {@code os.name}, which a user may set. */
    public static final boolean WINDOWS = File.separatorChar == '\\';

    public static final boolean LINUX = !WINDOWS && "Linux".equals(System.getProperty("os.name"));

    /** Windows allows about 32,000 characters for a command line, and Linux 131,072 for one argument. */
    public static final int LONGEST_SEARCH_PATH = 20_000;

    /** A socket's path may have 104 bytes on macOS and 108 elsewhere, of which kit's own names take 28. */
    private static final int LONGEST_SOCKET_DIRECTORY = 72;

    private Platform() {}

    /** The path that a program such as javac has in a JDK. */
    public static Path jdkTool(Path home, String name) {
        return home.resolve("bin").resolve(WINDOWS ? name + ".exe" : name);
    }

    /** The name of a start script such as Maven's. */
    public static String script(String name) {
        return WINDOWS ? name + ".cmd" : name;
    }

    /** What the system adds to a program's name, in the order that it tries. */
    public static List<String> programEndings() {
        String known = WINDOWS ? System.getenv("PATHEXT") : null;
        return WINDOWS ? List.of(((known == null ? ".COM;.EXE;.BAT;.CMD" : known) + ";").split(";", -1)) : List.of("");
    }

    /** The start of a command that keeps the terminal's signals from a process. Empty if the system has none. */
    public static List<String> inOwnSession() {
        return helper("/usr/bin/setsid");
    }

    /** The start of a command that gives a process the lowest priority. Empty if the system has none. */
    public static List<String> atLowestPriority() {
        return helper("/usr/bin/nice", "-n", "19");
    }

    /** The start of a command that makes private named pipes. Empty except on Linux, where opening one need not block. */
    public static List<String> makingPipes() {
        return LINUX ? helper("/usr/bin/mkfifo", "-m", "600") : List.of();
    }

    private static List<String> helper(String... command) {
        return !WINDOWS && new File(command[0]).canExecute() ? List.of(command) : List.of();
    }

    public static boolean hasHugePages() {
        return LINUX && new File("/sys/kernel/mm/transparent_hugepage").exists();
    }

    /** The file with this process's environment as bytes. Null if the system has none. */
    public static @Nullable File rawEnvironment() {
        File raw = new File("/proc/self/environ");
        return LINUX && raw.canRead() ? raw : null;
    }

    /** A copy of the variables that compares their names as the system does. Windows has one variable for Path and PATH. */
    public static Map<String, String> environment(Map<String, String> variables) {
        Map<String, String> copy = WINDOWS ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
        copy.putAll(variables);
        return copy;
    }

    /** The name by which Maven knows an environment variable. */
    public static String variableName(String name) {
        return WINDOWS ? name.toUpperCase(Locale.ROOT) : name;
    }

    /**
     * Whether standard error is a terminal. Linux reports that directly; elsewhere standard input and output are
     * checked instead.
     */
    public static boolean errorIsTerminal() {
        if (!LINUX) {
            return terminal() != null;
        }
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException e) {
            return terminal() != null;
        }
    }

    /** Whether standard input and output are a terminal. */
    public static boolean hasTerminal() {
        return terminal() != null;
    }

    /** The code page of the Windows console that this process writes to. Null elsewhere, and in a pipe. */
    public static @Nullable Charset consoleCodePage() {
        java.io.Console console = WINDOWS ? terminal() : null;
        return console == null ? null : console.charset();
    }

    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 return a Console even in a pipe, so isTerminal() decides.
    private static java.io.@Nullable Console terminal() {
        java.io.Console console = System.console();
        try {
            boolean real = console == null
                    || Runtime.version().feature() < 22
                    || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
            return real ? console : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    /** A temporary directory whose path leaves room for a socket's name. */
    public static Path socketDirectory() {
        Path temp = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        return WINDOWS || temp.toString().getBytes(UTF_8).length <= LONGEST_SOCKET_DIRECTORY ? temp : Path.of("/tmp");
    }

    /** Where the system's installers put JDKs. */
    public static List<Path> jdkDirectories() {
        List<Path> places = new ArrayList<>();
        String programs = WINDOWS ? System.getenv("ProgramFiles") : null;
        if (programs != null) {
            for (String vendor : List.of("Java", "Eclipse Adoptium", "Microsoft", "Zulu", "Amazon Corretto")) {
                places.add(Path.of(programs, vendor));
            }
        } else if (!WINDOWS) {
            for (String dir : List.of(
                    "/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", "/Library/Java/JavaVirtualMachines")) {
                places.add(Path.of(dir));
            }
        }
        return places;
    }
}
