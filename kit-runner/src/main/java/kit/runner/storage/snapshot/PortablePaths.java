package kit.runner.storage.snapshot;

import java.io.File;
import java.nio.file.Path;

/** Names paths without the checkout's location: relative to the root project if inside it, and otherwise absolute. */
public record PortablePaths(Path root) {
    public String name(Path path) {
        if (!path.startsWith(root)) {
            return path.toString();
        }
        String text = path.toString();
        int start = root.toString().length() + (root.getParent() == null ? 0 : 1);
        return start > text.length() ? "" : text.substring(start).replace(File.separatorChar, '/');
    }

    /** The same as {@code name.equals(name(path))}, mostly without making a string. */
    public boolean isName(String name, Path path) {
        String text = path.toString();
        String above = root.toString();
        boolean below = !name.isEmpty()
                && text.length() == above.length() + 1 + name.length()
                && text.charAt(above.length()) == '/'
                && text.startsWith(above)
                && text.endsWith(name);
        return below || name.equals(name(path));
    }

    public Path path(String name) {
        return root.resolve(name);
    }

    /** The name of something at a path below a named root; either may be empty. */
    public static String join(String root, String path) {
        return root.isEmpty() || path.isEmpty() ? root + path : root + "/" + path;
    }
}
