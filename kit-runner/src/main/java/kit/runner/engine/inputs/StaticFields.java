package kit.runner.engine.inputs;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildScript;
import kit.api.Internal;
import kit.api.Task;
import kit.api.TaskSource;
import kit.api.internal.CodeFailure;
import kit.compiler.BuildClassLoader;
import kit.compiler.CodeIndex;
import kit.runner.engine.declarations.BeanType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the static fields that a piece of build code may read. One serves a run, and remembers its answers.
 *
 * <p>In build sources it follows calls from method to method, so that a field which only other code uses does not count.
 * A jar's bytecode is not followed: there, only the static fields of the task's or lambda's own class count.
 */
public final class StaticFields {
    /** Code to start from: one method as the class sees it, or with no method, whatever others can call on its objects. */
    private record Start(Class<?> type, CodeIndex.@Nullable Reference method) {}

    private final Map<Start, List<Field>> known = new ConcurrentHashMap<>();
    private final Map<BuildClassLoader, Boolean> hasState = new ConcurrentHashMap<>();

    /** For a method that is called by the code of this class. */
    List<Field> readBy(Class<?> caller, CodeIndex.Reference method) {
        return of(new Start(caller, method));
    }

    /** For the actions and the public and protected methods of this class's objects. */
    List<Field> readByObjectsOf(Class<?> type) {
        return of(new Start(type, null));
    }

    private List<Field> of(Start start) {
        if (!(start.type().getClassLoader() instanceof BuildClassLoader loader)) {
            return List.of();
        }
        boolean source = loader.ownClasses().contains(start.type().getName());
        if (source
                && !hasState.computeIfAbsent(
                        loader, unused -> loader.indexes().stream().anyMatch(CodeIndex::hasStaticState))) {
            return List.of();
        }
        if (!source && start.method() == null && !Task.class.isAssignableFrom(start.type())) {
            return List.of();
        }
        return known.computeIfAbsent(start, unused -> source ? new Search(loader).from(start) : inJar(start.type()));
    }

    /** Constants such as loggers and parsers are left out, since a jar's user cannot mark them {@code @Internal}. */
    private static List<Field> inJar(Class<?> type) {
        return Stream.of(type, type.getNestHost())
                .distinct()
                .flatMap(c -> Arrays.stream(c.getDeclaredFields()))
                .filter(StaticFields::isState)
                .filter(field -> !Modifier.isFinal(field.getModifiers())
                        || Stream.of(Collection.class, Map.class, AtomicReference.class, TaskSource.class)
                                .anyMatch(holder -> holder.isAssignableFrom(field.getType())))
                .toList();
    }

    private static boolean isState(Field field) {
        return Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && !field.isAnnotationPresent(Internal.class)
                && field.trySetAccessible();
    }

    /** One walk over the call graph. A virtual call may reach any method of the same name and descriptor. */
    private static final class Search {
        private final BuildClassLoader loader;
        private final Map<String, List<CodeIndex.MethodUses>> classes = new LinkedHashMap<>();
        private final Set<CodeIndex.Reference> reached = new HashSet<>();
        private final Set<String> calledVirtually = new HashSet<>();
        private final Deque<CodeIndex.MethodUses> open = new ArrayDeque<>();

        Search(BuildClassLoader loader) {
            this.loader = loader;
            loader.indexes().forEach(index -> index.byClass().forEach(classes::putIfAbsent));
        }

        List<Field> from(Start start) {
            CodeIndex.Reference method = start.method();
            if (method == null) {
                reachObjectsOf(start.type());
            } else {
                callBound(method);
                callVirtually(method);
            }
            Map<String, Field> fields = new TreeMap<>();
            for (CodeIndex.MethodUses uses = open.poll(); uses != null; uses = open.poll()) {
                uses.boundCalls().forEach(this::callBound);
                uses.virtualCalls().forEach(this::callVirtually);
                uses.staticReads().stream()
                        .flatMap(read -> field(read).stream())
                        .forEach(field -> fields.put(field.toString(), field));
            }
            return List.copyOf(fields.values());
        }

        private void callBound(CodeIndex.Reference method) {
            if (classes.containsKey(method.owner())) {
                Class<?> owner = load(method.owner());
                if (method.name().equals("<init>")) {
                    reach(owner.getName(), uses -> uses.method().equals(method));
                    reachObjectsOf(owner);
                } else {
                    supertypes(owner).forEach(type -> reach(type.getName(), uses -> matches(uses, method)));
                }
            }
        }

        private void callVirtually(CodeIndex.Reference method) {
            if (calledVirtually.add(method.name() + method.descriptor())) {
                classes.keySet().forEach(type -> reach(type, uses -> matches(uses, method)));
            }
        }

        /** A lambda in a Build.java often captures its script, whose {@code configure} has run already. */
        private void reachObjectsOf(Class<?> type) {
            boolean script = BuildScript.class.isAssignableFrom(type);
            Set<String> actions = Task.class.isAssignableFrom(type)
                    ? BeanType.of(type).actions().values().stream()
                            .map(Method::getName)
                            .collect(Collectors.toSet())
                    : Set.of();
            supertypes(type)
                    .forEach(c -> reach(c.getName(), uses -> {
                        String name = uses.method().name();
                        return actions.contains(name) || (uses.isCallback() && !(script && name.equals("configure")));
                    }));
        }

        private void reach(String type, Predicate<CodeIndex.MethodUses> chosen) {
            for (CodeIndex.MethodUses uses : classes.getOrDefault(type, List.of())) {
                if (chosen.test(uses) && reached.add(uses.method())) {
                    open.add(uses);
                }
            }
        }

        private static boolean matches(CodeIndex.MethodUses uses, CodeIndex.Reference method) {
            return uses.method().name().equals(method.name())
                    && uses.method().descriptor().equals(method.descriptor());
        }

        private Optional<Field> field(CodeIndex.Reference read) {
            if (!classes.containsKey(read.owner())) {
                return Optional.empty();
            }
            return supertypes(load(read.owner()))
                    .filter(type -> !Scalars.isJdk(type))
                    .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                    .filter(field -> field.getName().equals(read.name()))
                    .findFirst()
                    .filter(StaticFields::isState);
        }

        private static Stream<Class<?>> supertypes(Class<?> type) {
            return Stream.concat(
                    Stream.of(type),
                    Stream.concat(Arrays.stream(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                            .flatMap(Search::supertypes));
        }

        private Class<?> load(String name) {
            return CodeFailure.call(() -> loader.loadClass(name));
        }
    }
}
