package kit.jvm.testing;

import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * One message from a test JVM. In the file, an event is a count and that many fields, each a length and its bytes. The
 * first field is the kind, and the others are the record's components as UTF-8.
 *
 * <p>A JVM reports its discovery, announces every node of its plan (engines, classes and tests), reports each as it
 * starts and ends, and sends one {@link Last}. A node that is retried starts and ends again. Ids belong to one JVM, and an empty id means no node.
 */
sealed interface Event {
    /** How many top-level classes have selected tests, in all shards together, and the ids of the engines. */
    record Found(int classes, Set<String> engines) implements Event {}

    /** A pattern that matches no test. */
    record Unmatched(String pattern) implements Event {}

    /** A warning for the user, such as JUnit's about a test method that it ignores. */
    record Warning(String text) implements Event {}

    /** A class that cannot be loaded, or that made an engine fail. It may be a mere helper. */
    record Unloadable(String className, Cause cause) implements Event {}

    /** A concrete class in which no engine found a test. It may be a mere helper. */
    record Unclaimed(String className) implements Event {}

    /** Top-level classes that the first JVM leaves to another. */
    record Batch(boolean allHaveTests, List<String> classes) implements Event {}

    /** A class in which the first JVM found tests, and this one finds none. */
    record Lost(String className) implements Event {}

    /** What kit's agent reports after the tests: the files, then the classes, and last {@link Observed}. */
    sealed interface Observation extends Event {}

    /** The text of a {@link kit.jvm.agent.Report} on all that the JVM read. It comes first. */
    record Read(String report) implements Observation {}

    /** A directory that does not exist, and that a test tried to write into. It is named as in the report. */
    record MissingDir(String name) implements Observation {}

    /**
     * Everything that a test class may depend on, each as its kind, a space and its name. In the file, NULs separate
     * them.
     */
    record Things(List<String> names) implements Observation {}

    /** What a top-level class depends on, as indexes into the names of {@link Things}. */
    record Used(String className, BitSet things) implements Observation {}

    /** The agent's recording is complete. */
    record Observed() implements Observation {}

    /** The agent has no recording, for this reason. */
    record Unobserved(String cause) implements Observation {}

    /** A node of the plan. Its parent was announced before it. */
    record Planned(String id, String parent, boolean isTest, String className, String name, String title)
            implements Event {}

    /** A node has started. */
    record Started(String id) implements Event {}

    /** Bytes that were written to standard output or standard error. */
    @SuppressWarnings("ArrayRecordComponent")
    record Output(String id, boolean isError, byte[] bytes) implements Event {}

    /** A node's result. A skipped node need not have started. */
    record Ended(String id, TestCase.Status status, long millis, Cause cause) implements Event {}

    /** The JVM is exiting through a call at this line. */
    record Exit(String line) implements Event {}

    /** The JVM halts itself, because its shutdown hooks have run for this long. */
    record Halted(int seconds) implements Event {}

    /** A thread that was still running when the JVM halted, with the node that created it. */
    record Stuck(String id, String thread, String frames) implements Event {}

    /** How a run ended. A JVM that crashes sends none. */
    sealed interface Last extends Event {}

    /** JUnit went through the whole plan. */
    record Done() implements Last {}

    /** Fail-fast ended the run. */
    record Stopped() implements Last {}

    /** The classpath has no JUnit Platform launcher. */
    record NoLauncher() implements Last {}

    /** An exception escaped from JUnit. A linkage error suggests that its parts have different versions. */
    record Aborted(boolean isLinkageError, Cause cause) implements Last {}
}
