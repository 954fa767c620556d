package kit.compiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.files.TreeWalker;
import kit.compiler.text.SavedText;

/** A source file of the build. Its {@code name} is its path from the root project, which messages show. */
public record Source(String name, String text) {
    public static Source read(Path root, Path file) {
        String name = TreeWalker.relative(root, file);
        try {
            return new Source(name, SavedText.decode(Files.readAllBytes(file)).text());
        } catch (SavedText.NotUnicodeException e) {
            throw new Problem(
                    Origin.of(name, e.line()), "this line is not valid UTF-8\nSave the file as UTF-8 or UTF-16.", e);
        } catch (IOException e) {
            throw new Problem(Origin.of(name, 0), "the file cannot be read: " + e, e);
        }
    }

    /** The name without its directory. */
    public String fileName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
