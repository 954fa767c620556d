package kit.runner.engine.inputs;

import java.util.Set;
import kit.compiler.CodeIndex;

/**
 * Knows the calls through which an action can depend on build code that it does not call: reflection, and reading
 * settings that any line of the build may have made.
 */
final class OpenEndedCalls {
    /** What these give depends on no line of the build. */
    private static final Set<String> FIXED_IN_PROJECT = Set.of(
            "buildDir",
            "copy",
            "copySpec",
            "delete",
            "dir",
            "environment",
            "exec",
            "file",
            "files",
            "fileTree",
            "javaexec",
            "logger",
            "mkdir",
            "name",
            "parent",
            "path",
            "root",
            "sync",
            "tarTree",
            "zipTree");

    private static final Set<String> OWNERS = Set.of(
            "kit.api.Extensions",
            "kit.api.NamedContainer",
            "kit.api.TaskCollection",
            "kit.api.TaskContainer",
            "kit.api.TaskPlan",
            "java.io.ObjectInputStream",
            "java.lang.ClassLoader",
            "java.lang.invoke.MethodHandles",
            "java.util.ServiceLoader");
    private static final Set<String> METHODS = Set.of(
            "java.lang.Boolean.getBoolean",
            "java.lang.Class.forName",
            "java.lang.Integer.getInteger",
            "java.lang.Long.getLong",
            "java.lang.System.getProperties",
            "java.lang.System.getProperty");
    /** Getters of {@code Task}, whose calls name a subclass as their owner. */
    private static final Set<String> TASK_SETTINGS =
            Set.of("extensions()Lkit/api/Extensions;", "description()Ljava/lang/String;", "group()Ljava/lang/String;");

    private OpenEndedCalls() {}

    static boolean include(CodeIndex.Reference call) {
        return call.owner().equals("kit.api.Project")
                ? !FIXED_IN_PROJECT.contains(call.name())
                : OWNERS.contains(call.owner())
                        || call.owner().startsWith("java.lang.reflect.")
                        || METHODS.contains(call.owner() + "." + call.name())
                        || TASK_SETTINGS.contains(call.name() + call.descriptor());
    }
}
