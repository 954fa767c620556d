package kit.compiler;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import kit.api.format.CheckedFile;
import kit.api.format.CountedLists;
import org.jspecify.annotations.Nullable;

/**
 * Compiled units by key: the latest in memory, and more on disk, a file each.
 *
 * <p>Each is a {@link CheckedFile} with the code hash and the classes by name. One that fails its check is compiled
 * again. The key covers kit's
 * version, so the layout needs no number of its own.
 */
final class UnitStore {
    private static final int SPARE_UNITS = 20;

    private final Path dir;
    private Map<String, CompiledUnit> current = new HashMap<>();
    private Map<String, CompiledUnit> previous = new HashMap<>();
    private boolean grown;

    UnitStore(Path dir) {
        this.dir = dir;
    }

    @Nullable
    CompiledUnit find(String key) {
        CompiledUnit unit = current.getOrDefault(key, previous.get(key));
        if (unit == null) {
            unit = CheckedFile.read(dir.resolve(key), UnitStore::read).orElse(null);
        }
        if (unit != null) {
            current.put(key, unit);
        }
        return unit;
    }

    void put(String key, CompiledUnit unit) {
        current.put(key, unit);
        grown = true;
        try {
            Files.createDirectories(dir);
            CheckedFile.write(dir.resolve(key), out -> {
                out.writeUTF(unit.codeHash());
                CountedLists.writeMap(out, unit.classes(), bytes -> CountedLists.writeBytes(out, bytes));
            });
        } catch (IOException e) {
            // The build can go on without it; the next process compiles again.
        }
    }

    /** Drops the units that this build did not use from memory, and deletes their files except the newest few. */
    void endBuild() {
        if (grown) {
            File[] files = Objects.requireNonNullElse(dir.toFile().listFiles(), new File[0]);
            Arrays.stream(files)
                    .filter(file -> !current.containsKey(file.getName()))
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(SPARE_UNITS)
                    .forEach(File::delete);
        }
        grown = false;
        previous = current;
        current = new HashMap<>();
    }

    private static CompiledUnit read(DataInputStream in) throws IOException {
        String codeHash = in.readUTF();
        return new CompiledUnit(new TreeMap<>(CountedLists.readMap(in, () -> CountedLists.readBytes(in))), codeHash);
    }
}
