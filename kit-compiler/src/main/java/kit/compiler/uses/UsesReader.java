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
 * <p>There is a note on disk for each build file: the text that was parsed, then the items and the repositories.
 */
public final class UsesReader {
    private record Note(String text, DeclaredUses uses) {}

    private final Path dir;
    private final String kitId;
    private final Map<String, Note> notes = new HashMap<>();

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
        Note note = notes.computeIfAbsent(name, unused -> load(file));
        if (note == null || !note.text().equals(text)) {
            note = new Note(text, UsesParser.parse(name, text));
            notes.put(name, note);
            save(file, note);
        }
        return note.uses();
    }

    private @Nullable Note load(Path file) {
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
            return new Note(text, new DeclaredUses(items, repositories));
        } catch (IOException | IllegalArgumentException e) {
            return null;
        }
    }

    private void save(Path file, Note note) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            byte[] text = note.text().getBytes(UTF_8);
            out.writeUTF(kitId);
            out.writeInt(text.length);
            out.write(text);
            out.writeInt(note.uses().items().size());
            for (DeclaredUses.Item item : note.uses().items()) {
                out.writeUTF(item.text());
                out.writeInt(item.line());
            }
            out.writeInt(note.uses().repositories().size());
            for (String repository : note.uses().repositories()) {
                out.writeUTF(repository);
            }
            Files.createDirectories(dir);
            Files.write(file, bytes.toByteArray());
        } catch (IOException e) {
            // A note that is missing or cut short is read as none, and the file is parsed again.
        }
    }
}
