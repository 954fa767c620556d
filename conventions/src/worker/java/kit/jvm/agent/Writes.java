package kit.jvm.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The files that one piece of work wrote or deleted. Its owner, an {@link Observations}, guards it. */
final class Writes {
    private final Set<Path> written = new HashSet<>();
    private final Set<Path> deleted = new HashSet<>();
    /** The directories that the work created, tried to create, or wrote below. */
    private final Set<Path> dirs = new HashSet<>();

    private Path last;

    /** Null if the work has written nothing. */
    Path last() {
        return last;
    }

    void note(Access access, Path path) {
        if (access == Access.DELETE) {
            written.remove(path);
            deleted.add(path);
        } else if (access != Access.CREATE_DIRECTORY) {
            deleted.remove(path);
            written.add(path);
            last = path;
        }
        Path above = access == Access.CREATE_DIRECTORY ? path : path.getParent();
        while (above != null && dirs.add(above)) {
            above = above.getParent();
        }
    }

    /** Whether the work wrote or deleted this very file. */
    boolean touched(Path path) {
        return written.contains(path) || deleted.contains(path);
    }

    /** Whether the work created this directory, tried to, or wrote below it. */
    boolean usedAsDirectory(Path path) {
        return dirs.contains(path);
    }

    /** Whether the work deleted the file, or moved a directory above it. */
    boolean removed(Path path) {
        for (Path above = path; above != null; above = above.getParent()) {
            if (deleted.contains(above)) {
                return true;
            }
        }
        return false;
    }

    List<Path> written() {
        return new ArrayList<>(written);
    }

    List<Path> deleted() {
        return new ArrayList<>(deleted);
    }

    List<Path> dirs() {
        return new ArrayList<>(dirs);
    }
}
