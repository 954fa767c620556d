package kit.api.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.platform.Deleter;
import kit.api.platform.FileNames;
import kit.api.platform.FileStat;
import org.jspecify.annotations.Nullable;

/** Visits the chosen files and empty directories below a root, sorted by name within each directory. */
public final class TreeWalker {
    /** kit's own state changes with every run, so it is in no tree. */
    private static final String STATE_DIRECTORY = ".kit";

    /** Is given each file, and its path below the root. For a root that is a file, that is its name. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Path file, String path, FileStat stat);

        /** Is given each chosen entry that has no content to read: a broken link, a device, a socket or a pipe. */
        default void unreadable(Path file) {}

        /** Is given each directory that is entered, the root too, before it is listed. */
        default void entering(Path dir, String path) {}

        /**
         * Is given what the walk's result rests on, before it is used: the root, the links that are followed, the
         * directories that are listed and the chosen files. While none of them changes, a walk gives the same.
         *
         * @param stat with links followed; null if there is no such file
         */
        default void relyingOn(Path file, @Nullable FileStat stat) {}
    }

    private final Selector selector;
    private final boolean followLinks;
    private final Visitor visitor;
    private final Deque<Open> open = new ArrayDeque<>();
    private boolean metLink;

    private record Open(Path dir, long inode) {}

    private TreeWalker(Selector selector, boolean followLinks, Visitor visitor) {
        this.selector = selector;
        this.followLinks = followLinks;
        this.visitor = visitor;
    }

    /**
     * With {@code NOFOLLOW_LINKS}, links below the root are visited as links; otherwise they are followed, and broken
     * ones go to {@link Visitor#unreadable}. Returns whether it met a link.
     */
    public static boolean walk(Root root, Visitor visitor, LinkOption... options) {
        TreeWalker walker = new TreeWalker(root.selector(), options.length == 0, visitor);
        FileStat stat = walker.look(root.path(), true);
        visitor.relyingOn(root.path(), stat);
        if (stat != null && stat.isDirectory()) {
            walker.enter(root.path(), "", stat);
        } else if (stat != null) {
            String name = root.path().getFileName().toString();
            if (stat.kind() == FileStat.Kind.FILE && root.selector().accepts(name, root.path())) {
                visitor.visit(root.path(), name, stat);
            }
        }
        return walker.metLink;
    }

    /** The chosen files by their paths below the root, in the order of the walk. There are none if the root is missing. */
    public static Map<String, Path> files(Root root, LinkOption... options) {
        Map<String, Path> files = new LinkedHashMap<>();
        walk(
                root,
                (file, path, stat) -> {
                    if (!stat.isDirectory()) {
                        files.put(path, file);
                    }
                },
                options);
        return files;
    }

    private @Nullable FileStat look(Path path, boolean follow) {
        FileStat stat = FileStat.of(path, NOFOLLOW_LINKS);
        if (stat == null || stat.kind() != FileStat.Kind.LINK) {
            return stat;
        }
        metLink = true;
        if (!follow) {
            return stat;
        }
        FileStat target = FileStat.of(path);
        visitor.relyingOn(path, target);
        return target;
    }

    /** The relative path from {@code from} to {@code to}, with forward slashes. */
    public static String relative(Path from, Path to) {
        return FileNames.relative(from, to).toString().replace(File.separatorChar, '/');
    }

    private void enter(Path dir, String path, FileStat stat) {
        refuseCycle(dir, stat);
        visitor.entering(dir, path);
        List<Path> children = list(dir);
        if (children.isEmpty() && !path.isEmpty() && selector.acceptsEmpty(path, dir)) {
            visitor.visit(dir, path, stat);
        }
        open.push(new Open(dir, stat.inode()));
        for (Path child : children) {
            String name = child.getFileName().toString();
            String below = path.isEmpty() ? name : path + "/" + name;
            FileStat found = look(child, followLinks);
            if (found == null || found.kind() == FileStat.Kind.OTHER) {
                if (selector.accepts(below, child) && Files.exists(child, NOFOLLOW_LINKS)) {
                    visitor.unreadable(child);
                }
                continue;
            }
            if (found.isDirectory()) {
                if (!name.equals(STATE_DIRECTORY) && selector.enters(below)) {
                    visitor.relyingOn(child, found);
                    enter(child, below, found);
                }
            } else if (selector.accepts(below, child)) {
                refuseUnreadableName(dir, name, child);
                if (found.kind() != FileStat.Kind.LINK) {
                    visitor.relyingOn(child, found);
                }
                visitor.visit(child, below, found);
            }
        }
        open.pop();
    }

    private static void refuseUnreadableName(Path dir, String name, Path file) {
        if (name.indexOf('\uFFFD') >= 0 && !new File(dir.toFile(), name).exists()) {
            throw new BuildException("the name of " + file + " is not in this locale's encoding, "
                    + System.getProperty("sun.jnu.encoding")
                    + "\nRename the file, or set LC_ALL to a locale that fits it.");
        }
    }

    private void refuseCycle(Path dir, FileStat stat) {
        for (Open outer : open) {
            if (outer.inode() == stat.inode() && Deleter.real(outer.dir()).equals(Deleter.real(dir))) {
                throw new BuildException(dir + " is a link back to " + outer.dir() + ", so the tree has no end\n"
                        + "Exclude the link, or remove it.");
            }
        }
    }

    private static List<Path> list(Path dir) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(dir)) {
            stream.forEach(children::add);
        } catch (NoSuchFileException e) {
            return List.of(); // The directory was deleted during the walk.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        children.sort(FileNames.ORDER);
        return children;
    }
}
