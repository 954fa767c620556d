package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Waits for the job, whose file kit names on standard input. Meanwhile it loads the classes that the job will need. */
final class Standby {
    /** Other classes stay unloaded, since a test may install an agent that is to transform them. */
    private static final List<String> PRELOADED = Arrays.asList(
            "java/", "jdk/internal/", "sun/", "org/junit/", "junit/", "org/opentest4j/", "org/testng/", "kit/jvm/");

    private Standby() {}

    /**
     * Halts the JVM if the input ends first, as it does when kit's process ends.
     *
     * @param classList what an earlier JVM loaded, as {@code -XX:DumpLoadedClassList} writes it; it need not exist
     */
    static Path awaitJob(File classList) throws IOException {
        if (System.in.available() == 0 && classList.isFile()) {
            preload(classList);
        }
        Optional<Frame> job = Frame.read(System.in);
        if (!job.isPresent()) {
            Runtime.getRuntime().halt(0);
        }
        return Paths.get(job.get().text(0));
    }

    /** The classes are loaded and verified. None is initialized, so none of their code runs. */
    private static void preload(File classList) throws IOException {
        for (String line : Files.readAllLines(classList.toPath(), ISO_8859_1)) {
            if (System.in.available() > 0) {
                return;
            }
            if (PRELOADED.stream().anyMatch(line::startsWith)) {
                try {
                    String name = line.split(" ")[0].replace('/', '.');
                    Class.forName(name, false, Standby.class.getClassLoader()).getDeclaredConstructors();
                } catch (ClassNotFoundException | LinkageError | SecurityException e) {
                    // If the tests need the class, they will meet this again and report it.
                }
            }
        }
    }
}
