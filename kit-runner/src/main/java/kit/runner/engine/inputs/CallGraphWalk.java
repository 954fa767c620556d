package kit.runner.engine.inputs;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildScript;
import kit.api.Task;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.compiler.BuildClassLoader;
import kit.compiler.CodeIndex;
import kit.runner.engine.declarations.BeanType;
import kit.runner.storage.snapshot.Hasher;

/** One walk over the call graph. A virtual call may reach any method of the same name and descriptor. */
final class CallGraphWalk {
    private final BuildClassLoader loader;
    private final Map<String, List<CodeIndex.MethodUses>> classes = new LinkedHashMap<>();
    private final Set<CodeIndex.Reference> reached = new HashSet<>();
    private final Set<String> calledVirtually = new HashSet<>();
    private final Deque<CodeIndex.MethodUses> open = new ArrayDeque<>();

    private final Map<String, String> headers = new HashMap<>();
    private final Set<String> touched = new TreeSet<>();
    private final Map<String, Field> statics = new TreeMap<>();
    private boolean openEnded;

    CallGraphWalk(BuildClassLoader loader) {
        this.loader = loader;
        for (CodeIndex index : loader.indexes()) {
            index.byClass().forEach(classes::putIfAbsent);
            index.headerHashes().forEach(headers::putIfAbsent);
        }
    }

    ReachableCode.Reach from(CodeIndex.Reference method) {
        callBound(method);
        // A lambda's name is unique only within its class.
        if (!method.name().startsWith("lambda$")) {
            callVirtually(method);
        }
        return walk();
    }

    ReachableCode.Reach fromObjectsOf(Class<?> type) {
        reachObjectsOf(type);
        return walk();
    }

    private ReachableCode.Reach walk() {
        Set<String> methods = new TreeSet<>();
        for (CodeIndex.MethodUses uses = open.poll(); uses != null; uses = open.poll()) {
            methods.add(uses.method().owner() + " " + uses.hash());
            uses.boundCalls().forEach(this::callBound);
            uses.virtualCalls().forEach(this::callVirtually);
            uses.staticReads().forEach(this::read);
            // A class literal allows reflection on that class.
            openEnded |= uses.classLiterals().stream().anyMatch(classes::containsKey);
        }
        Hasher code = new Hasher();
        if (openEnded) {
            code.add(loader.codeHash());
        }
        loader.usedJars().forEach(jar -> code.add(jar.contentHash()));
        methods.forEach(code::add);
        touched.forEach(type -> code.add(headers.getOrDefault(type, type)));
        return new ReachableCode.Reach(code.finish(), List.copyOf(statics.values()));
    }

    /** A field's value is hashed as state. Where it is not, the code that gives the value counts instead. */
    private void read(CodeIndex.Reference read) {
        if (!Origin.isUsers(read.owner())) {
            return;
        }
        Optional<Field> found = field(read);
        if (found.isEmpty()) {
            openEnded = true;
            return;
        }
        Field field = found.get();
        String owner = field.getDeclaringClass().getName();
        if (!classes.containsKey(owner)) {
            openEnded |= !Modifier.isFinal(field.getModifiers());
        } else if (ReachableCode.isState(field)) {
            statics.put(field.toString(), field);
        } else {
            reach(owner, uses -> uses.method().name().equals("<clinit>"));
        }
    }

    private void callBound(CodeIndex.Reference method) {
        openEnded |= OpenEndedCalls.include(method);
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
        openEnded |= OpenEndedCalls.include(method);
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
        boolean task = Task.class.isAssignableFrom(type);
        supertypes(type).map(Class::getName).forEach(touched::add);
        supertypes(type)
                .forEach(c -> reach(c.getName(), uses -> {
                    String name = uses.method().name();
                    return actions.contains(name)
                            || (uses.annotated() && !task)
                            || (uses.isCallback() && !(script && name.equals("configure")));
                }));
    }

    private void reach(String type, Predicate<CodeIndex.MethodUses> chosen) {
        for (CodeIndex.MethodUses uses : classes.getOrDefault(type, List.of())) {
            if (chosen.test(uses) && reached.add(uses.method())) {
                open.add(uses);
                touched.add(type);
            }
        }
    }

    private static boolean matches(CodeIndex.MethodUses uses, CodeIndex.Reference method) {
        return uses.method().name().equals(method.name())
                && uses.method().descriptor().equals(method.descriptor());
    }

    /** Empty if the field's class cannot be examined. */
    private Optional<Field> field(CodeIndex.Reference read) {
        try {
            return supertypes(loader.loadClass(read.owner()))
                    .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                    .filter(field -> field.getName().equals(read.name()))
                    .findFirst();
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Arrays.stream(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                        .flatMap(CallGraphWalk::supertypes));
    }

    private Class<?> load(String name) {
        return CodeFailure.call(() -> loader.loadClass(name));
    }
}
