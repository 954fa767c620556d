package kit.runner.engine.model;

import java.nio.file.Path;
import java.util.Map;
import kit.api.Logger;
import kit.api.internal.Origin;
import kit.runner.engine.files.ArchiveTrees;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.process.ProcessRunner;
import kit.runner.resolve.Resolver;

/** What the model needs from the session that it lives in. */
public interface BuildEnvironment {
    /** Runs the project's Build.java, if it has one. */
    void runScript(ProjectModel project);

    /** Includes the build in this directory, so that its projects replace the libraries of the same group and name. */
    void includeBuild(Path dir);

    /** The properties that outrank every project's file. */
    Map<String, String> overridingProperties();

    Logger logger();

    void warn(Origin origin, String message);

    /** Where archives are expanded and tasks get scratch directories. */
    Path stateDir();

    ArchiveTrees archives();

    RemovedFiles removedFiles();

    ProcessRunner processes();

    Resolver resolver();

    /** The objects that outlive the build, by service name. */
    WarmServices warmServices();
}
