package kit.api.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Task;
import kit.api.TaskSource;

/** The internal side of every {@link TaskSource}: it can list the tasks that it carries. */
public interface Wired {
    void visitProducers(Consumer<Producer> visitor);

    static Wired of(TaskSource source) {
        requireNonNull(source, "null was given where a task, provider or file collection belongs");
        if (source instanceof Task task) {
            return of(task.project().tasks().named(task.name()));
        }
        if (source instanceof Wired wired) {
            return wired;
        }
        throw new BuildException(source.getClass().getName() + " implements an interface that only kit may implement\n"
                + "Use Provider.lazy(...) or FileCollection.lazy(...) for values of your own.");
    }

    static List<Producer> producersOf(Wired wired) {
        List<Producer> found = new ArrayList<>(2);
        wired.visitProducers(found::add);
        return found;
    }
}
