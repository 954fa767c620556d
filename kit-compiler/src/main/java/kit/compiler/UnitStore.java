package kit.compiler;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiled units by key: the latest in memory, and more on disk, a file each.
 *
 * <p>A file holds the code hash, the number of classes, each class's name, length and bytes, and last a CRC-32 of all
 * that. It is moved into place once complete, and one that fails its check is compiled again. The key covers kit's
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
            unit = read(dir.resolve(key));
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
            Path partial = Files.write(dir.resolve(key + ".partial"), encode(unit));
            Files.move(partial, dir.resolve(key), StandardCopyOption.ATOMIC_MOVE);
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

    private static byte[] encode(CompiledUnit unit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CheckedOutputStream checked = new CheckedOutputStream(bytes, new CRC32());
        DataOutputStream out = new DataOutputStream(checked);
        out.writeUTF(unit.codeHash());
        out.writeInt(unit.classes().size());
        for (Map.Entry<String, byte[]> entry : unit.classes().entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeInt(entry.getValue().length);
            out.write(entry.getValue());
        }
        out.writeLong(checked.getChecksum().getValue());
        return bytes.toByteArray();
    }

    private static @Nullable CompiledUnit read(Path file) {
        try {
            CheckedInputStream checked =
                    new CheckedInputStream(new ByteArrayInputStream(Files.readAllBytes(file)), new CRC32());
            DataInputStream in = new DataInputStream(checked);
            String codeHash = in.readUTF();
            Map<String, byte[]> classes = new TreeMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                classes.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            return checked.getChecksum().getValue() == in.readLong() ? new CompiledUnit(classes, codeHash) : null;
        } catch (IOException | IllegalArgumentException e) {
            return null;
        }
    }
}
