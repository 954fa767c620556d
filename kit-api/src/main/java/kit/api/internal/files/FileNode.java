package kit.api.internal.files;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.FileSource;
import kit.api.internal.Scope;
import kit.api.internal.Wired;
import kit.api.tree.Root;

/** The internal side of every {@link FileSource}: it can list its {@link Root}s. */
public interface FileNode extends Wired {
    /** Why the roots are wanted. */
    enum Purpose {
        /**
         * To match plain paths with the tasks that produce them. Only paths that are known without running a task or
         * reading a file are listed.
         */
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
