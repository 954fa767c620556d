package kit.api.internal.files;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.FileSource;
import kit.api.internal.Scope;
import kit.api.internal.Wired;

/** What every {@link FileSource} really is: something that comes down to roots. */
public interface FileNode extends Wired {
    /** Why the roots are wanted. */
    enum Purpose {
        /** To find the tasks behind plain paths. Only those are given, and no work is done to find them. */
        PLANNING,
        /** To read the files. */
        READING
    }

    void collect(Purpose purpose, Consumer<Root> roots);

    static FileNode of(FileSource source) {
        return (FileNode) Wired.of(source);
    }

    /** The roots to read now, each once. */
    default List<Root> roots() {
        List<Path> hidden = Scope.current().owner().ownOutputs();
        Set<Root> roots = new LinkedHashSet<>();
        collect(Purpose.READING, root -> roots.add(root.without(hidden)));
        return List.copyOf(roots);
    }
}
