package kit.jvm.agent;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A program that is about to start. kit cannot see what it reads, so this class derives its inputs from its command
 * line.
 */
public final class Program {
    /** The variables from which a JVM takes options. */
    public static final List<String> JVM_OPTION_VARIABLES =
            Collections.unmodifiableList(Arrays.asList("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));

    /** All that a JVM takes from its environment before any Java code could ask. */
    public static final List<String> JVM_VARIABLES = withTimeZone();

    /** Main classes of JVMs that report what they read, and of the one by which Mockito attaches its agent. */
    private static final List<String> ACCOUNTED_FOR = Arrays.asList(
            "kit.jvm.worker.TestWorker", "kit.runner.engine.worker.child.WorkerMain", "net.bytebuddy.agent.Attacher");

    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s=,;'\"<>|&()" + File.pathSeparator + "]+");
    /** Where a shell's command sends its output. */
    private static final Pattern REDIRECTED = Pattern.compile(">+\\s*[^\\s;|&)]+");

    private static final int LONGEST_PATH = 4096;

    private final List<String> command;
    private final File dir;

    Program(List<String> command, File dir) {
        this.command = new ArrayList<>(command);
        this.dir = (dir == null ? new File("") : dir).getAbsoluteFile();
    }

    private static List<String> withTimeZone() {
        List<String> all = new ArrayList<>(JVM_OPTION_VARIABLES);
        all.add("TZ");
        return Collections.unmodifiableList(all);
    }

    /** The program of this name on the {@code PATH}, or null. */
    public static File onPath(String name) {
        String searchPath = System.getenv("PATH");
        for (String entry : searchPath == null ? new String[0] : searchPath.split(File.pathSeparator)) {
            for (String ending : File.separatorChar == '/' ? new String[] {""} : new String[] {".exe", ""}) {
                File file = new File(entry.isEmpty() ? "." : entry.replace("\"", ""), name + ending);
                if (file.isFile() && file.canExecute()) {
                    return file.getAbsoluteFile();
                }
            }
        }
        return null;
    }

    /**
     * Whether the program needs no recording: a JVM in {@link #ACCOUNTED_FOR}, or a command that the JDK will refuse.
     */
    boolean isAccountedFor() {
        return command.isEmpty() || command.contains(null) || !Collections.disjoint(command, ACCOUNTED_FOR);
    }

    /** The program's name, for the user. */
    String name() {
        return new File(command.get(0)).getName();
    }

    /** The program itself, and the files below the root that its arguments name. */
    List<Observed> inputs(Path root) {
        List<Observed> inputs = itself(root);
        Set<File> named = new LinkedHashSet<>();
        for (String argument : command.subList(1, command.size())) {
            addFiles(argument, root, named);
            if (argument.startsWith("@")) {
                linesOf(resolve(argument.substring(1))).forEach(line -> addFiles(line, root, named));
            }
        }
        named.forEach(file -> inputs.add(Observed.now(Observed.Kind.CONTENT, file.getPath())));
        return inputs;
    }

    /**
     * The inputs for the executable itself. A JDK's tool is tracked by the version that its task declares, so that
     * machines with other builds of that JDK share results.
     */
    private List<Observed> itself(Path root) {
        List<Observed> inputs = new ArrayList<>();
        String given = command.get(0);
        File file = new File(given).getParent() == null ? onPath(given) : resolve(given);
        boolean isJava = name().matches("javaw?(\\.exe)?");
        boolean ofJdk = file != null && isOfJdk(file);
        if (isJava || ofJdk) {
            (isJava ? JVM_VARIABLES : JVM_OPTION_VARIABLES)
                    .forEach(name -> inputs.add(Observed.now(Observed.Kind.VARIABLE, name)));
        }
        if (ofJdk) {
            return inputs;
        }
        if (file == null || (!file.toPath().startsWith(root) && file.equals(onPath(name())))) {
            inputs.add(Observed.now(Observed.Kind.PROGRAM, name()));
        } else {
            inputs.add(Observed.now(Observed.Kind.CONTENT, file.getPath()));
        }
        return inputs;
    }

    /** A directory such as /usr/bin holds other programs beside {@code java}. */
    private static boolean isOfJdk(File program) {
        File bin = program.getParentFile();
        return bin != null
                && bin.getName().equals("bin")
                && (new File(bin.getParent(), "lib/modules").isFile()
                        || new File(bin.getParent(), "lib/tools.jar").isFile()
                        || new File(bin.getParent(), "lib/rt.jar").isFile());
    }

    /** A file may be a whole argument, the value of an option, part of a search path, or a word of a shell's command. */
    private void addFiles(String argument, Path root, Set<File> found) {
        Set<String> names = new LinkedHashSet<>(
                Arrays.asList(BETWEEN_NAMES.split(REDIRECTED.matcher(argument).replaceAll(" "))));
        names.add(argument);
        names.add(argument.substring(argument.indexOf('=') + 1));
        names.add(argument.replace("\"", ""));
        for (String name : names) {
            try {
                File file = name.length() < LONGEST_PATH ? resolve(name.substring(name.startsWith("@") ? 1 : 0)) : dir;
                if (file.toPath().startsWith(root) && file.isFile()) {
                    found.add(file);
                }
            } catch (InvalidPathException e) {
                // It is no file's name.
            }
        }
    }

    private File resolve(String name) {
        return dir.toPath().resolve(name).normalize().toFile();
    }

    private static List<String> linesOf(File file) {
        try {
            return file.isFile()
                    ? Files.readAllLines(file.toPath(), Charset.defaultCharset())
                    : Collections.emptyList();
        } catch (IOException e) {
            return Collections.emptyList();
        }
    }
}
