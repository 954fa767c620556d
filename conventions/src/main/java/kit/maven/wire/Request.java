package kit.maven.wire;

import java.io.File;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One piece of work for the worker. It goes over the worker's standard input, so its credentials reach no file. */
public sealed interface Request extends Serializable {
    Setup setup();

    /**
     * Runs one goal. The reply is a {@link Reply.Done} unless it fails.
     *
     * @param pom the whole project, with the goal as its only execution
     * @param state what earlier steps added to the project
     * @param hidden the files that no listing of a directory shows
     */
    record Goal(
            Setup setup,
            File pom,
            File projectDir,
            String packaging,
            String phase,
            ProjectState state,
            Libraries libraries,
            Set<File> hidden)
            implements Request {
        /** The id of the goal's execution in the POM starts with this. */
        public static final String MARK = "kit-goal:";

        /** Beside {@code pom}, a copy of the state's POM. The worker reads this one, so that a read of the other is the goal's. */
        public static final String POM_COPY = "original.xml";
    }

    /**
     * How a goal's project is to be resolved.
     *
     * @param versions those that kit chose, by {@code group:name}
     * @param local the files that come from this build, by {@code group:name:extension}
     * @param key differs whenever Maven's cached descriptors may be out of date
     */
    record Libraries(Map<String, String> versions, List<Needed> files, Map<String, File> local, String key)
            implements Serializable {}

    /** A file of a library that kit resolved, with its scope in Maven's terms. */
    record Needed(String group, String name, String classifier, String extension, String scope)
            implements Serializable {}

    /** Asks what {@code mvn verify} would run. The reply is a {@link Reply.Plan} unless it fails. */
    record Plan(Setup setup, File pom, List<String> profiles, Map<String, String> user, Map<String, String> system)
            implements Request {}
}
