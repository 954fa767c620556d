package kit.api.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.Task;
import kit.api.TaskSource;

/** What every {@link TaskSource} really is: something that can name the tasks it carries. */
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
