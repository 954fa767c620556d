package kit.jvm.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.Provider;

/** Checks at build time that the main class exists, which the JVM would report only at launch. */
public final class MainClass {
    private MainClass() {}

    /** Returns the name. The check runs inside {@code map}, so a failure names the line that set the class. */
    public static String existing(Provider<String> mainClass, List<Path> classpath) {
        return mainClass.map(name -> require(name, classpath)).get();
    }

    private static String require(String name, List<Path> classpath) throws IOException {
        String file = name.replace('.', '/') + ".class";
        for (Path entry : classpath) {
            if (Files.isRegularFile(entry) ? jarHas(entry, file) : new File(entry.toFile(), file).isFile()) {
                return name;
            }
        }
        throw new BuildException("the main class " + name
                + " does not exist\nCorrect mainClass.set(...); it takes the class's name with its package.");
    }

    private static boolean jarHas(Path jar, String file) throws IOException {
        try (JarFile opened = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            return opened.getEntry(file) != null;
        } catch (ZipException e) {
            return false; // The JVM also skips a classpath entry that is not a jar.
        }
    }
}
