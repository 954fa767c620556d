package kit.compiler.uses;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Gives each Build.java's {@code @Uses}, and parses a file only when it differs from the last time.
 *
 * <p>Each build file has a cache file: kit's id, the text that was parsed, then the items and the repositories.
 */
public final class UsesReader {
    private record Parsed(String text, DeclaredUses uses) {}

    private final Path dir;
    private final String kitId;
    private final Map<String, Parsed> parsedByName = new HashMap<>();

    public UsesReader(Path dir, String kitId) {
        this.dir = dir;
        this.kitId = kitId;
    }

    /** The {@code name} is the file's path from the root project. */
    public DeclaredUses read(String name, String text) {
        if (!text.contains("Uses")) {
            return DeclaredUses.NONE;
        }
        Path file = dir.resolve(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString());
        Parsed parsed = parsedByName.computeIfAbsent(name, unused -> load(file));
        if (parsed == null || !parsed.text().equals(text)) {
            parsed = new Parsed(text, UsesParser.parse(name, text));
            parsedByName.put(name, parsed);
            save(file, parsed);
        }
        return parsed.uses();
    }

    private @Nullable Parsed load(Path file) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            if (!in.readUTF().equals(kitId)) {
                return null;
            }
            String text = new String(in.readNBytes(in.readInt()), UTF_8);
            List<DeclaredUses.Item> items = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                items.add(new DeclaredUses.Item(in.readUTF(), in.readInt()));
            }
            List<String> repositories = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                repositories.add(in.readUTF());
            }
            return new Parsed(text, new DeclaredUses(items, repositories));
        } catch (IOException | IllegalArgumentException e) {
            return null;
        }
    }

    private void save(Path file, Parsed parsed) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            byte[] text = parsed.text().getBytes(UTF_8);
            out.writeUTF(kitId);
            out.writeInt(text.length);
            out.write(text);
            out.writeInt(parsed.uses().items().size());
            for (DeclaredUses.Item item : parsed.uses().items()) {
                out.writeUTF(item.text());
                out.writeInt(item.line());
            }
            out.writeInt(parsed.uses().repositories().size());
            for (String repository : parsed.uses().repositories()) {
                out.writeUTF(repository);
            }
            Files.createDirectories(dir);
            Files.write(file, bytes.toByteArray());
        } catch (IOException e) {
            // A missing or truncated cache file is ignored when read, and the build file is parsed again.
        }
    }
}
