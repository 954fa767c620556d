package kit.jvm.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Translates what the JVM and javac say of a class file that is too new into Java versions. */
public final class NewerJava {
    /** A class file's major version, less this, is its Java version. */
    private static final int OFFSET = 44;

    private static final Pattern AT_RUN_TIME = Pattern.compile(
            "(\\S+) has been compiled by a more recent version of the Java Runtime \\(class file version (\\d{2,3})\\.\\d+\\),"
                    + " this version of the Java Runtime only recognizes class file versions up to (\\d{2,3})");
    private static final Pattern IN_JAVAC = Pattern.compile(
            "bad class file: (.*)\\s+class file has wrong version (\\d{2,3})\\.\\d+, should be (\\d{2,3})");

    private NewerJava() {}

    /** The explanation and its fix, if the text has an {@link UnsupportedClassVersionError}. */
    public static Optional<String> inTestJvm(String text, List<Path> classpath, List<Path> projectEntries) {
        Matcher found = AT_RUN_TIME.matcher(text);
        if (!found.find()) {
            return Optional.empty();
        }
        int needed = Integer.parseInt(found.group(2)) - OFFSET;
        int present = Integer.parseInt(found.group(3)) - OFFSET;
        Optional<Path> library = classpath.stream()
                .filter(entry -> !projectEntries.contains(entry) && holds(entry, found.group(1) + ".class"))
                .findFirst();
        return Optional.of(library.map(jar -> jar.getFileName().toString())
                        .orElse("the class " + found.group(1).replace('/', '.'))
                + " needs Java " + needed + ", and the test JVM is Java " + present
                + "\nSet the task's 'jdk' to " + needed + " or later, or "
                + (library.isPresent()
                        ? "use a version of that library that runs on Java " + present
                        : "set 'release' to " + present)
                + ".");
    }

    private static boolean holds(Path entry, String name) {
        if (!Files.isRegularFile(entry)) {
            return false;
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            return jar.getEntry(name) != null;
        } catch (IOException e) {
            return false;
        }
    }

    /** A line of advice that starts with a line break, if javac refused such a class file; otherwise nothing. */
    public static String inJavac(String messages) {
        Matcher found = IN_JAVAC.matcher(messages);
        if (!found.find()) {
            return "";
        }
        int needed = Integer.parseInt(found.group(2)) - OFFSET;
        Matcher jar = Pattern.compile("[^/\\\\ ]+\\.jar").matcher(found.group(1));
        return "\n" + (jar.find() ? jar.group() : "A class on the classpath") + " needs Java " + needed
                + ", and the compiler is that of JDK " + (Integer.parseInt(found.group(3)) - OFFSET) + ". Set 'jdk' to "
                + needed + " or later, or use an older version of it.";
    }
}
