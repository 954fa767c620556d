package kit.maven.files;

import java.util.List;
import kit.api.FileCollection;
import kit.api.Project;

/**
 * What one step of the build adds to Maven's build directory. A layer overrides those before it.
 *
 * @param files directories, or single files; they carry the step's task
 * @param into their path in the build directory, which for {@link Kind#FILE} includes the name
 */
public record Layer(Kind kind, FileCollection files, String into) {
    /** How to read a layer's files. */
    public enum Kind {
        /** The content of each directory. */
        DIRECTORIES,
        /** The files, joined into one. */
        FILE,
        /** The output directory of a goal; see {@link GoalResult}. */
        GOAL
    }

    /** All the layers' files, with their tasks. */
    public static FileCollection filesOf(List<Layer> layers, Project project) {
        FileCollection all = project.files();
        layers.forEach(layer -> all.from(layer.files()));
        return all;
    }
}
