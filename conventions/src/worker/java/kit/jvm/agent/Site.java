package kit.jvm.agent;

import java.util.Arrays;
import java.util.List;

/** A place in a JDK class that reports to a hook: the start or the end of the methods that match. */
final class Site {
    /** A value that a site passes to its hook. */
    enum Value {
        NONE,
        THIS,
        /** The private field that holds a {@code File}'s path. Calling a getter would disturb a mock. */
        PATH_FIELD,
        FIRST_PARAMETER,
        SECOND_PARAMETER,
        /** What the method returns. It must be the first value, at the return. */
        RESULT
    }

    final Hook hook;
    final List<String> classNames;
    final Value first;
    final Value second;
    final boolean atReturn;
    private final List<String> methods;
    private final String descriptorStart;

    /** {@code methods} has the form {@code "name,name(start of the descriptor"}. */
    Site(Hook hook, List<String> classNames, String methods, Value first, Value second, boolean atReturn) {
        this.hook = hook;
        this.classNames = classNames;
        this.methods = Arrays.asList(methods.substring(0, methods.indexOf('(')).split(","));
        this.descriptorStart = methods.substring(methods.indexOf('('));
        this.first = first;
        this.second = second;
        this.atReturn = atReturn;
    }

    boolean matches(String name, String descriptor) {
        return methods.contains(name) && descriptor.startsWith(descriptorStart);
    }

    @Override
    public String toString() {
        return String.join(" or ", methods) + " in " + classNames.get(0);
    }
}
