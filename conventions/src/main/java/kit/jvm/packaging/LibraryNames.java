package kit.jvm.packaging;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import kit.api.CopySpec;
import kit.api.FileCollection;
import kit.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The names that a classpath's jars get when they are copied into one directory. A duplicate name gets a numeric
 * suffix.
 */
public final class LibraryNames {
    private final FileCollection classpath;

    @Internal
    private @Nullable Map<Path, String> names;

    public LibraryNames(FileCollection classpath) {
        this.classpath = classpath;
    }

    /** Copies the jars under these names, and the content of the classpath's directories as it is. */
    public void copyWith(CopySpec spec) {
        spec.from(classpath)
                .duplicates(CopySpec.Duplicates.KEEP_FIRST)
                .eachFile(file -> file.name(byFile().getOrDefault(file.source(), file.name())));
    }

    /** In the classpath's order. Call it only while a task runs. */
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
}
