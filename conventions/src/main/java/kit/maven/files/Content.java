package kit.maven.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.io.ByteSource;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** The files of a directory as it should be, each with the files that it is made of, by path with forward slashes. */
public final class Content {
    private static final long LARGE = 16 << 20;

    private final NavigableMap<String, List<Path>> files = new TreeMap<>();
    private final SortedSet<String> dirs = new TreeSet<>();

    /** The content that results from applying the layers in order. */
    public static Content of(List<Layer> layers) throws IOException {
        Content content = new Content();
        for (Layer layer : layers) {
            List<Path> existing =
                    layer.files().files().stream().filter(Files::exists).toList();
            for (Path path : existing) {
                switch (layer.kind()) {
                    case DIRECTORIES -> content.add(path, layer.into());
                    case FILE -> content.files.put(layer.into(), existing);
                    case GOAL -> {
                        for (String deleted : GoalResult.in(path).deleted()) {
                            content.files.remove(deleted);
                            content.dirs.remove(deleted);
                        }
                        content.add(path.resolve(GoalResult.FILES), "");
                    }
                }
            }
        }
        return content;
    }

    /** What the directory holds now. No link in it is followed. */
    public static Content in(Path dir) {
        Content content = new Content();
        content.add(dir, "");
        return content;
    }

    private void add(Path dir, String into) {
        if (!Files.isDirectory(dir)) {
            return;
        }
        TreeWalker.Visitor visitor = new TreeWalker.Visitor() {
            @Override
            public void entering(Path found, String path) {
                dirs.add(nameOf(found));
            }

            @Override
            public void visit(Path found, String path, FileStat stat) {
                if (!stat.isDirectory()) {
                    files.put(nameOf(found), List.of(found));
                }
            }

            @Override
            public void unreadable(Path found) {
                files.put(nameOf(found), List.of(found));
            }

            private String nameOf(Path found) {
                return Path.of(into).resolve(dir.relativize(found)).toString().replace(File.separatorChar, '/');
            }
        };
        TreeWalker.walk(Root.of(dir), visitor, NOFOLLOW_LINKS);
        dirs.remove("");
    }

    /** The part below one of its directories; all of it for an empty name. */
    public Content below(String dir) {
        String prefix = dir.isEmpty() ? "" : dir + "/";
        Content part = new Content();
        files.forEach((name, sources) -> {
            if (name.startsWith(prefix)) {
                part.files.put(name.substring(prefix.length()), sources);
            }
        });
        dirs.stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(name -> part.dirs.add(name.substring(prefix.length())));
        return part;
    }

    public Set<String> names() {
        return files.keySet();
    }

    /** The file that has this name's content. Empty if there is none. */
    public Optional<Path> sourceOf(String name) {
        return Optional.ofNullable(files.get(name)).map(sources -> sources.get(0));
    }

    /** The file that has the content of this absolute path, which may lie outside the build directory. */
    public Optional<Path> locate(String path, Places places) {
        Optional<String> name = places.inBuildDirectory(path);
        return name.isPresent()
                ? sourceOf(name.get())
                : Optional.of(Path.of(path)).filter(Files::isRegularFile);
    }

    /** Whether a file holds the text. Large files are taken for archives, in which it could not be seen. */
    public boolean mentions(String text) throws IOException {
        String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
        for (List<Path> sources : files.values()) {
            Path file = sources.get(0);
            if (Links.isLink(file)
                    ? Links.target(file).isAbsolute()
                    : Files.size(file) < LARGE
                            && Files.readString(file, ISO_8859_1).contains(bytes)) {
                return true;
            }
        }
        return false;
    }

    /** Makes the directory hold exactly this. Files that are right already stay untouched. */
    public void syncTo(Path dir) throws IOException {
        if (Links.isLink(dir)) {
            throw new BuildException(dir + " is a link, and kit deletes nothing through one\nRemove the link.");
        }
        Content present = in(Files.createDirectories(dir));
        for (String name : present.names()) {
            if (!isAt(name, dir)) {
                Files.delete(dir.resolve(name));
            }
        }
        for (String name : Lists.reverse(List.copyOf(present.dirs))) {
            if (!dirs.contains(name) && MoreFiles.listFiles(dir.resolve(name)).isEmpty()) {
                Files.delete(dir.resolve(name));
            }
        }
        for (String name : Sets.difference(dirs, present.dirs)) {
            Files.createDirectories(dir.resolve(name));
        }
        for (Map.Entry<String, List<Path>> file : files.entrySet()) {
            if (!Files.exists(dir.resolve(file.getKey()), NOFOLLOW_LINKS)) {
                copy(file.getValue(), dir.resolve(file.getKey()));
            }
        }
    }

    /** The part of the directory's present content that differs from this. */
    public Content changesIn(Path dir) throws IOException {
        Content changes = in(dir);
        changes.dirs.removeAll(dirs);
        for (String name : List.copyOf(changes.names())) {
            if (isAt(name, dir)) {
                changes.files.remove(name);
            }
        }
        return changes;
    }

    /** The names of this content that the directory does not have. */
    public List<String> missingIn(Path dir) {
        return Stream.concat(names().stream(), dirs.stream())
                .filter(name -> !Files.exists(dir.resolve(name), NOFOLLOW_LINKS))
                .toList();
    }

    private boolean isAt(String name, Path dir) throws IOException {
        List<Path> sources = files.get(name);
        Path file = dir.resolve(name);
        if (sources == null) {
            return false;
        }
        Path first = sources.get(0);
        if (Links.isLink(first) || Links.isLink(file)) {
            return Links.isLink(first)
                    && Links.isLink(file)
                    && Links.target(first).equals(Links.target(file));
        }
        return sources.size() > 1
                ? joined(sources).contentEquals(MoreFiles.asByteSource(file))
                : Files.isExecutable(first) == Files.isExecutable(file) && Files.mismatch(first, file) < 0;
    }

    private static ByteSource joined(List<Path> sources) {
        return ByteSource.concat(sources.stream().map(MoreFiles::asByteSource).toList());
    }

    private static void copy(List<Path> sources, Path file) throws IOException {
        MoreFiles.createParentDirectories(file);
        if (sources.size() > 1) {
            joined(sources).copyTo(MoreFiles.asByteSink(file));
        } else {
            Files.copy(sources.get(0), file, NOFOLLOW_LINKS);
        }
    }
}
