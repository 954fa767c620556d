package kit.api.internal;

import java.nio.file.Path;
import kit.api.Extensions;
import kit.api.Project;
import kit.api.Task;
import kit.api.TaskInputs;
import kit.api.TaskOutputs;
import kit.api.TaskState;

/** The runner's side of one {@link Task}. */
public interface TaskHost {
    String name();

    String path();

    Project project();

    /** The definition, for reading only. */
    TaskDefinition definition();

    /** The definition, for a change. Throws if the task is locked. */
    TaskDefinition change();

    /** The task of this name or path, looked up only when it is visited. */
    Wired lookUp(String nameOrPath);

    TaskInputs inputs();

    TaskOutputs outputs();

    TaskState state();

    Extensions extensions();

    Path temporaryDir();
}
