package kit.runner.engine.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import kit.api.BuildException;

/** Constructs the user's task and convention classes, and says what is wrong with one that cannot be. */
public final class Constructors {
    private Constructors() {}

    /**
     * The constructor with these parameters. {@code wanted} describes them for the error, as in "without parameters".
     */
    public static <T> Constructor<T> find(Class<T> type, String wanted, Class<?>... parameters) {
        String name = type.getSimpleName();
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new BuildException(
                    name
                            + " is abstract\nkit generates no subclasses. Make it concrete, with final fields such as Property.empty().");
        }
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(parameters);
            constructor.setAccessible(true);
            return constructor;
        } catch (NoSuchMethodException e) {
            boolean inner = type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers());
            throw new BuildException(
                    inner
                            ? name
                                    + " is an inner class, which kit cannot construct\nMake it a static member of its class."
                            : name + " has no constructor " + wanted
                                    + "\nAdd one, and take other values as properties.",
                    e);
        }
    }

    public static <T> T call(Constructor<T> constructor, Object... arguments) throws Exception {
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
