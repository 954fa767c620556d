package kit.jvm.distribution;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.Provider;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.stability.Incubating;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds an application's main class, and checks at build time that it exists, which the JVM would report only at launch.
 *
 * @since 0.3.0
 */
@Incubating
public final class MainClass {
    private MainClass() {}

    /** Returns the name. The check runs inside {@code map}, so a failure names the line that set the class. */
    public static String existing(Provider<String> mainClass, List<Path> classpath) {
        return mainClass.map(name -> require(name, classpath)).get();
    }

    /** The one class in the directory that has a main method; of several, the one that is a Spring Boot application. */
    public static String onlyIn(Path classes) throws IOException {
        Set<String> all = new TreeSet<>();
        Set<String> applications = new TreeSet<>();
        for (Path file : TreeWalker.files(Root.of(classes, "**/*.class")).values()) {
            ClassReader reader = new ClassReader(Files.readAllBytes(file));
            String name = reader.getClassName().replace('/', '.');
            reader.accept(
                    new ClassVisitor(Opcodes.ASM9) {
                        @Override
                        public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                            if (descriptor.endsWith("/SpringBootApplication;")) {
                                applications.add(name);
                            }
                            return null;
                        }

                        @Override
                        public @Nullable MethodVisitor visitMethod(
                                int access, String method, String descriptor, String signature, String[] exceptions) {
                            if (method.equals("main")
                                    && (access & Opcodes.ACC_STATIC) != 0
                                    && descriptor.matches("\\((\\[Ljava/lang/String;)?\\)V")) {
                                all.add(name);
                            }
                            return null;
                        }
                    },
                    ClassReader.SKIP_CODE);
        }
        applications.retainAll(all);
        Set<String> candidates = applications.isEmpty() ? all : applications;
        if (candidates.size() != 1) {
            throw new BuildException((all.isEmpty()
                            ? "no class has a main method"
                            : "several classes have a main method: " + String.join(", ", candidates))
                    + "\nName the one to start with mainClass.set(...) of JavaApplication.");
        }
        return candidates.iterator().next();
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
