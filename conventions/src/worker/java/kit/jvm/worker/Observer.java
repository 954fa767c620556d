package kit.jvm.worker;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** What a test JVM's runner asks of kit's agent, which lives in a class loader of its own. */
public interface Observer {
    /** Patches the JDK. A JVM that is started ahead of its job does this while it waits. */
    void prepare();

    /** Replaces the classpath of the system class loader. */
    void setClasspath(List<String> entries) throws Exception;

    /**
     * Starts recording, which needs {@link #prepare} to have been called.
     *
     * @param root the directory outside which files do not count
     * @param entries the parts of the classpath that the build made, which hold all the classes named
     */
    void begin(String root, List<String> entries, List<String> testClasses, List<String> otherClasses);

    /** A top-level class begins to run. */
    void classStarted(String name);

    /** A top-level class has run. */
    void classEnded(String name);

    /**
     * Ends the recording, and writes its events.
     *
     * @param nests the top-level classes to report on, each with all classes that it contains
     * @param withTests the top-level classes that have tests, whichever JVM runs them
     */
    void report(Map<String, List<String>> nests, Set<String> withTests, BiConsumer<String, Object[]> events);

    /** The top-level class that contains the class of this name. */
    static String topLevel(String className) {
        int dollar = className.indexOf('$', className.lastIndexOf('.') + 2);
        return dollar < 0 ? className : className.substring(0, dollar);
    }
}
