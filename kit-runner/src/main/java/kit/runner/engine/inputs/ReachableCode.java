package kit.runner.engine.inputs;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import kit.api.Internal;
import kit.api.Task;
import kit.api.TaskSource;
import kit.compiler.BuildClassLoader;
import kit.compiler.CodeIndex;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/**
 * Finds the build code that an action may run, and the static fields that it may read. One serves a run, and remembers
 * its answers.
 *
 * <p>In build sources it follows calls from method to method, so that an edit elsewhere in the file does not count. Where
 * the code uses reflection or reads the build's settings, all code of the file counts. A jar's bytecode is not followed:
 * the whole jar counts, with the static fields of the task's or lambda's own class.
 */
public final class ReachableCode {
    /** The hash changes when any code that may run does. */
    record Reach(Hash code, List<Field> statics) {}

    private static final Reach NOTHING = new Reach(Hash.NONE, List.of());

    /** Code to start from: one method as the class sees it, or with no method, whatever others can call on its objects. */
    private record Start(Class<?> type, CodeIndex.@Nullable Reference method) {}

    private final Map<Start, Reach> known = new ConcurrentHashMap<>();

    /** For a method that is called by the code of this class. */
    Reach from(Class<?> caller, CodeIndex.Reference method) {
        return of(new Start(caller, method));
    }

    /** For the actions and the public and protected methods of this class's objects. */
    Reach fromObjectsOf(Class<?> type) {
        return of(new Start(type, null));
    }

    private Reach of(Start start) {
        if (!(start.type().getClassLoader() instanceof BuildClassLoader loader)) {
            return NOTHING;
        }
        return known.computeIfAbsent(start, unused -> {
            if (loader.ownClasses().contains(start.type().getName())) {
                CallGraphWalk walk = new CallGraphWalk(loader);
                return start.method() == null ? walk.fromObjectsOf(start.type()) : walk.from(start.method());
            }
            boolean acts = start.method() != null || Task.class.isAssignableFrom(start.type());
            return new Reach(new Hasher().add(loader.codeHash()).finish(), acts ? inJar(start.type()) : List.of());
        });
    }

    /** Constants such as loggers and parsers are left out, since a jar's user cannot mark them {@code @Internal}. */
    private static List<Field> inJar(Class<?> type) {
        return Stream.of(type, type.getNestHost())
                .distinct()
                .flatMap(c -> Arrays.stream(c.getDeclaredFields()))
                .filter(ReachableCode::isState)
                .filter(field -> !Modifier.isFinal(field.getModifiers())
                        || Stream.of(Collection.class, Map.class, AtomicReference.class, TaskSource.class)
                                .anyMatch(holder -> holder.isAssignableFrom(field.getType())))
                .toList();
    }

    static boolean isState(Field field) {
        return Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && !field.isAnnotationPresent(Internal.class)
                && field.trySetAccessible();
    }
}
