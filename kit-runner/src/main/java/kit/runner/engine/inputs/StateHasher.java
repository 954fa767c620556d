package kit.runner.engine.inputs;

import java.io.File;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import kit.api.Convention;
import kit.api.Internal;
import kit.api.Logger;
import kit.api.Project;
import kit.api.Repositories;
import kit.api.Task;
import kit.api.TaskCollection;
import kit.api.TaskInputs;
import kit.api.TaskOutputs;
import kit.api.TaskPlan;
import kit.api.TaskSource;
import kit.api.TaskState;
import kit.api.internal.Failures;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.Wired;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.FileSet;
import kit.api.internal.values.Value;
import kit.compiler.BuildClassLoader;
import kit.compiler.CodeIndex;
import kit.runner.engine.model.TaskSlot;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/**
 * Hashes code with all the state that it can reach: a lambda's captured variables, an object's fields, and the static
 * fields that the code reads. Where it meets state that it cannot see, it throws {@link Untrackable}. One serves one
 * task.
 *
 * <p>A convention or another task holds far more than an action uses. What is reached through those is read without side
 * effects: no task is constructed, no dependency is resolved, and paths are relative to the root project.
 */
final class StateHasher implements Containers.Elements {
    private static final int DEEPEST = 200;
    private static final int MOST_OBJECTS = 200_000;

    /** kit's objects that only lead to other things. What an action fetches through one is not captured state. */
    private static final List<Class<?>> HANDLES = List.of(
            Logger.class,
            TaskCollection.class,
            TaskState.class,
            TaskInputs.class,
            TaskOutputs.class,
            TaskPlan.class,
            Repositories.class);

    /** How the object at hand was reached. */
    private enum Route {
        /** From an action. A path among the task's declared files is relative, and any other is absolute. */
        CAPTURED,
        /** From an {@code @Input}. Every path is absolute. */
        INPUT,
        /** Through a convention or another task. */
        INDIRECT
    }

    private final PortablePaths places;
    private final ReachableCode reachable;
    private final Task task;
    private final Predicate<Path> isDeclared;

    /**
     * The objects and fields visited so far. A repeated one is hashed as its index in this list, which also ends
     * cycles.
     */
    private final List<Object> met = new ArrayList<>();

    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>(4);
    private Route route = Route.CAPTURED;
    private @Nullable Field holder;
    private int depth;
    private int objects;
    private boolean leftOutLocation;

    /** @param isDeclared whether a path is one of the task's input or output files, or lies in one */
    StateHasher(PortablePaths places, ReachableCode reachable, Task task, Predicate<Path> isDeclared) {
        this.places = places;
        this.reachable = reachable;
        this.task = task;
        this.isDeclared = isDeclared;
    }

    /** Whether any hash so far left out the checkout's location, although the task can see that location. */
    boolean leftOutLocation() {
        return leftOutLocation;
    }

    /** The hash of an action or of something that it captures. */
    Hash of(@Nullable Object state) {
        return start(Route.CAPTURED, out -> add(out, state));
    }

    /** The hash of an object in an input value. */
    Hash ofExactly(Object value) {
        return start(Route.INPUT, out -> add(out, value));
    }

    /** The hash of a class's code, and of the static fields that its objects read. */
    Hash ofCodeOf(Class<?> type) {
        return start(Route.CAPTURED, out -> addClass(out, type));
    }

    /** The hash of what these fields of the object hold. */
    Hash ofFields(List<Field> fields, Object object) {
        return start(Route.CAPTURED, out -> fields.forEach(field -> addField(out, field, object)));
    }

    private Hash start(Route first, Consumer<Hasher> work) {
        route = first;
        holder = null;
        depth = 0;
        Hasher out = new Hasher();
        try {
            work.accept(out);
        } catch (ConcurrentModificationException e) {
            throw untrackable("a collection that another task is changing");
        } catch (LinkageError e) {
            throw untrackable("an object whose class cannot be loaded (" + Failures.messageOf(e) + ")");
        } finally {
            forgetFrom(0);
        }
        return out.finish();
    }

    @Override
    public Hash alone(@Nullable Object element) {
        int before = met.size();
        Hash hash = Containers.Elements.super.alone(element);
        forgetFrom(before);
        return hash;
    }

    private void forgetFrom(int number) {
        while (met.size() > number) {
            numbers.remove(met.remove(met.size() - 1));
        }
    }

    /** Returns false, having added the object's number, if it was met before. */
    private boolean isNew(Hasher out, Object value) {
        Integer number = numbers.putIfAbsent(value, met.size());
        if (number != null) {
            out.add("again").add(number);
            return false;
        }
        met.add(value);
        return true;
    }

    @Override
    public void add(Hasher out, @Nullable Object value) {
        if (value == null) {
            out.add("null");
        } else if (value instanceof Path path) {
            addPath(out, path);
        } else if (value instanceof File file && file.getClass() == File.class) {
            addPath(out.add("file"), file.toPath());
        } else if (!Scalars.add(out, value) && isNew(out, value)) {
            if (++depth > DEEPEST || ++objects > MOST_OBJECTS) {
                throw untrackable("more objects than kit compares");
            }
            addObject(out, value);
            depth--;
        }
    }

    private void addPath(Hasher out, Path path) {
        if (path.getFileSystem().equals(places.root().getFileSystem())
                && path.startsWith(places.root())
                && (route == Route.INDIRECT || (route == Route.CAPTURED && isDeclared.test(path)))) {
            leftOutLocation = true;
            out.add("in the checkout").add(places.name(path));
        } else {
            Scalars.add(out, path);
        }
    }

    private void addObject(Hasher out, Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Class<?> named) {
            // A Class object allows reflection, so all build code in its class loader is hashed too.
            addClass(out.add("class"), named);
            out.add(named.getClassLoader() instanceof BuildClassLoader loader ? loader.codeHash() : "");
        } else if (value instanceof Enum<?> constant) {
            addClass(out.add("enum").add(constant.name()), type);
            addFields(out, value);
        } else if (Containers.isContainer(value)) {
            addContainer(out, value);
        } else if (Scalars.isJdk(type)) {
            if (!JdkObjects.add(out, value, this::alone)) {
                throw untrackable("a " + type.getNestHost().getName() + (type.isHidden() ? " lambda" : ""));
            }
        } else if (type.isHidden()) {
            addLambda(out, value);
        } else if (!addKitsOwn(out, value)) {
            String name = type.getName();
            boolean kitInternal = name.startsWith("kit.runner.") || name.startsWith("kit.api.internal.");
            if (Fields.hasJdkState(type) || Proxy.isProxyClass(type) || (kitInternal && !type.isRecord())) {
                throw untrackable("a " + name);
            }
            addClass(out, type);
            addFields(out, value);
        }
    }

    /** A library's collections keep caches in transient fields. */
    private void addContainer(Hasher out, Object value) {
        Containers.add(out, value, this);
        if (!value.getClass().isArray() && !Scalars.isJdk(value.getClass())) {
            addClass(out, value.getClass());
            Fields.ofInstances(value.getClass()).stream()
                    .filter(field -> !Modifier.isTransient(field.getModifiers()))
                    .forEach(field -> addField(out, field, value));
        }
    }

    private boolean addKitsOwn(Hasher out, Object value) {
        if (value instanceof Task other) {
            addTask(out, other);
        } else if (value instanceof TaskSlot<?> slot) {
            add(out.add("handle").add(slot.path()), route == Route.INDIRECT ? null : slot.get());
        } else if (value instanceof Inspectable inspectable) {
            leftOutLocation |= value instanceof Project;
            add(out.add(value.getClass().getName()), inspectable.state());
        } else if (HANDLES.stream().anyMatch(handle -> handle.isInstance(value))) {
            out.add(value.getClass().getName());
        } else if (value instanceof Value<?> provider) {
            addProvider(out, provider);
        } else if (value instanceof FileNode files) {
            addFiles(out, files);
        } else if (value instanceof Convention convention) {
            addClass(out, value.getClass());
            add(out, convention.project());
            indirectly(() -> addFields(out, value));
        } else {
            return false;
        }
        return true;
    }

    /** The task's own members are hashed one by one, as inputs. Of another task, its settings count. */
    @SuppressWarnings("ReferenceEquality")
    private void addTask(Hasher out, Task other) {
        out.add("task").add(other.path());
        if (other != task) {
            addClass(out, other.getClass());
            indirectly(() -> Fields.declared(other.getClass()).stream()
                    .filter(field -> TaskSource.class.isAssignableFrom(field.getType())
                            || (Origin.isUsers(field.getDeclaringClass().getName())
                                    && !field.isAnnotationPresent(Internal.class)))
                    .forEach(field -> addField(out, field, other)));
        }
    }

    /** A provider that fails would fail the action too, if the action read it. */
    private void addProvider(Hasher out, Value<?> provider) {
        Object value;
        try {
            boolean awaits = provider.awaitsTask();
            value = awaits ? provider.definition() : provider.getOrNull();
            out.add(awaits ? "a provider that awaits a task" : "provider");
            if (awaits && List.of().equals(value)) {
                throw untrackable("a provider whose task has not run");
            }
        } catch (Untrackable e) {
            throw e;
        } catch (RuntimeException e) {
            out.add("a provider that fails")
                    .add(Failures.unwrapped(e).getClass().getName());
            return;
        }
        add(out, value);
    }

    /** Which files a collection has. Their content counts only where the task declares them. */
    private void addFiles(Hasher out, FileNode files) {
        List<Path> paths = new ArrayList<>();
        try {
            if (route == Route.INDIRECT || !Wired.producersOf(files).stream().allMatch(Producer::hasEnded)) {
                files.collect(FileNode.Purpose.PLANNING, root -> paths.add(root.path()));
            } else {
                files.roots().forEach(root -> paths.add(root.path()));
                paths.addAll(new FileSet(places.root(), files).files());
            }
        } catch (RuntimeException e) {
            out.add("files that fail").add(Failures.unwrapped(e).getClass().getName());
            return;
        }
        out.add("files").add(paths.size());
        indirectly(() -> paths.forEach(path -> addPath(out, path)));
    }

    private void indirectly(Runnable work) {
        Route outer = route;
        route = Route.INDIRECT;
        work.run();
        route = outer;
    }

    /** Build classes are woven so that their lambdas are serializable, which makes them name their method. */
    private void addLambda(Hasher out, Object lambda) {
        Class<?> host = lambda.getClass().getNestHost();
        out.add(host.getName());
        SerializedLambda code = describe(lambda);
        if (code != null) {
            // In build sources, a lambda's number changes with every lambda before it.
            boolean numbered =
                    isInBuildSources(host) && code.getImplMethodName().startsWith("lambda$");
            out.add(code.getImplClass())
                    .add(numbered ? "" : code.getImplMethodName())
                    .add(code.getImplMethodSignature());
            CodeIndex.Reference method = new CodeIndex.Reference(
                    code.getImplClass().replace('/', '.'), code.getImplMethodName(), code.getImplMethodSignature());
            addReach(out, reachable.from(host, method));
        } else if (Origin.isUsers(host.getName())) {
            throw untrackable("a lambda of " + host.getName());
        }
        addFields(out, lambda);
    }

    private static @Nullable SerializedLambda describe(Object lambda) {
        if (!(lambda instanceof Serializable)) {
            return null;
        }
        try {
            Method describe = lambda.getClass().getDeclaredMethod("writeReplace");
            return describe.trySetAccessible() && describe.invoke(lambda) instanceof SerializedLambda code
                    ? code
                    : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    private void addClass(Hasher out, Class<?> type) {
        addReach(out.add(type.getName()), reachable.fromObjectsOf(type));
    }

    /**
     * The list of statics is the same object each time, so isNew ends the recursion if a field refers back to its own
     * class.
     */
    private void addReach(Hasher out, ReachableCode.Reach reach) {
        out.add(reach.code());
        if (!reach.statics().isEmpty() && isNew(out, reach.statics())) {
            reach.statics().forEach(field -> addField(out, field, null));
        }
    }

    private void addFields(Hasher out, Object object) {
        for (Field field : Fields.ofInstances(object.getClass())) {
            addField(out, field, object);
        }
    }

    private void addField(Hasher out, Field field, @Nullable Object object) {
        Field outer = holder;
        if (!field.getDeclaringClass().isHidden()
                && !field.isSynthetic()
                && (outer == null || isInBuildSources(field.getDeclaringClass()))) {
            holder = field;
        }
        add(out, Fields.read(field, object));
        holder = outer;
    }

    private static boolean isInBuildSources(Class<?> type) {
        return type.getClassLoader() instanceof BuildClassLoader loader
                && loader.ownClasses().contains(type.getName());
    }

    private Untrackable untrackable(String what) {
        Field field = holder;
        return new Untrackable(
                field == null
                        ? "its code captures " + what
                        : "its code uses the field " + field.getDeclaringClass().getSimpleName() + "." + field.getName()
                                + ", which holds " + what);
    }
}
