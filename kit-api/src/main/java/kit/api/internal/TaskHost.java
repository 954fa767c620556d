package kit.api.internal;

import java.nio.file.Path;
import kit.api.Extensions;
import kit.api.Project;
import kit.api.TaskInputs;
import kit.api.TaskOutputs;
import kit.api.TaskState;

/** The runner's side of one {@link Task}. */
public interface TaskHost {
    String name();

    String path();

    Project project();

    /** For reading. */
    TaskDefinition definition();

    /** For changing; throws if it is too late for that. */
    TaskDefinition change();

    /** The task of this name or path, sought only when it is visited. */
    Wired lookUp(String nameOrPath);

    TaskInputs inputs();

    TaskOutputs outputs();

    TaskState state();

    Extensions extensions();

    Path temporaryDir();
}
