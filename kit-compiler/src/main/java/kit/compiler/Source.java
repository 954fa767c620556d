package kit.compiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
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

    /** The Java files in and below a directory, which may not exist. */
    public static List<Source> readAll(Path root, Path dir) {
        List<Source> sources = new ArrayList<>();
        TreeWalker.walk(
                Root.of(dir).narrowed(Patterns.ALL.including("**/*.java")),
                (file, path, stat) -> sources.add(read(root, file)));
        return sources;
    }

    /** The name without its directory. */
    public String fileName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
