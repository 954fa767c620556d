package kit.jvm.distribution;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import kit.api.CopySpec;
import kit.api.FileCollection;
import kit.api.Internal;
import kit.api.Logger;
import kit.api.Provider;
import kit.jvm.packaging.ClasspathFiles;
import kit.jvm.tools.ModulePaths;
import kit.stability.Incubating;
import org.jspecify.annotations.Nullable;

/**
 * An application's classpath as it is packed into one directory. A jar keeps its name, with a numeric suffix if another has it too.
 *
 * <pre>{@code
 * var packed = new PackedClasspath(classpath);
 * packed.check(mainClass, logger());
 * project().copy(spec -> packed.copyWith(spec.into(libDir)));
 * }</pre>
 *
 * @since 0.3.0
 */
@Incubating
public final class PackedClasspath {
    private final FileCollection classpath;

    @Internal
    private @Nullable Map<Path, String> names;

    /** The files are read only when a method is called. */
    public PackedClasspath(FileCollection classpath) {
        this.classpath = classpath;
    }

    /** Copies the jars under these names, and the content of the classpath's directories as it is. */
    public void copyWith(CopySpec spec) {
        spec.from(classpath)
                .duplicates(CopySpec.Duplicates.KEEP_FIRST)
                .eachFile(file -> file.name(byFile().getOrDefault(file.source(), file.name())));
    }

    /** The name of each file, in the classpath's order. Call it in a task action. */
    public synchronized Map<Path, String> byFile() {
        if (names == null) {
            Map<Path, String> found = new LinkedHashMap<>();
            Set<String> taken = new HashSet<>();
            for (Path file :
                    classpath.files().stream().filter(Files::isRegularFile).toList()) {
                String name = file.getFileName().toString();
                for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
                    name = file.getFileName().toString().replaceFirst("(\\.[^.]*)?$", "-" + number + "$1");
                }
                found.put(file, name);
            }
            names = found;
        }
        return names;
    }

    /**
     * Warns of jars that do not exist. Call it in a task action.
     *
     * @throws kit.api.BuildException if the classpath lacks the main class
     */
    public void check(Provider<String> mainClass, Logger logger) {
        MainClass.existing(mainClass, classpath.files());
        ClasspathFiles.warnOfMissingJars(classpath.files(), logger);
    }

    /** The entries that belong on the module path when the application runs as a module. The others stay on the classpath. */
    public List<Path> modulePath() {
        return ModulePaths.forRunning(classpath.files()).modules();
    }
}
