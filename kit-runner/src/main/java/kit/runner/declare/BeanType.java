package kit.runner.declare;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kit.api.Cacheable;
import kit.api.Convention;
import kit.api.CopySpec;
import kit.api.FileSource;
import kit.api.InputChanges;
import kit.api.ListProperty;
import kit.api.Option;
import kit.api.Property;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskAction;
import kit.api.TaskSource;
import kit.api.internal.CodeFailure;
import kit.api.internal.History;
import org.jspecify.annotations.Nullable;

/** The annotated members of a task class or of a nested object's class, and what is wrong with them. */
public final class BeanType {
    private static final ClassValue<BeanType> KNOWN = new ClassValue<>() {
        @Override
        protected BeanType computeValue(Class<?> type) {
            return new BeanType(type);
        }
    };

    private final Map<String, Accessor> accessors = new LinkedHashMap<>();
    private final Map<String, Method> actions = new LinkedHashMap<>();
    private final Map<Field, String> lazyFields = new LinkedHashMap<>();
    private final List<Field> plainFields = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final boolean cacheable;

    private BeanType(Class<?> type) {
        cacheable = type.isAnnotationPresent(Cacheable.class);
        Deque<Class<?>> line = new ArrayDeque<>();
        for (Class<?> c = type;
                c != null
                        && c != Task.class
                        && c != Convention.class
                        && !c.getModule().isNamed();
                c = c.getSuperclass()) {
            line.push(c);
        }
        for (Class<?> c : line) {
            Arrays.stream(c.getDeclaredFields()).filter(f -> !f.isSynthetic()).forEach(this::add);
            // A record's annotations are on its fields too. The JVM gives methods in no fixed order.
            Arrays.stream(c.getDeclaredMethods())
                    .filter(m -> !m.isSynthetic() && m.getAnnotations().length > 0)
                    .sorted(Comparator.comparing(Method::getName))
                    .forEach(this::add);
        }
    }

    public static BeanType of(Class<?> type) {
        return KNOWN.get(type);
    }

    public Collection<Accessor> accessors() {
        return accessors.values();
    }

    public Collection<Method> actions() {
        return actions.values();
    }

    /** The fields with no annotation that are not lazy. What they hold counts as part of the task's code. */
    public List<Field> plainFields() {
        return plainFields;
    }

    /** Each completes "task :x ...". */
    public List<String> problems() {
        return problems;
    }

    public boolean isCacheable() {
        return cacheable;
    }

    /** Names the object's settings after their fields, for messages. */
    public void label(Object bean) {
        lazyFields.forEach((field, label) -> {
            if (CodeFailure.call(() -> field.get(bean)) instanceof History.Keeper keeper) {
                keeper.history().label(label);
            }
        });
    }

    private void add(Field field) {
        if (Modifier.isStatic(field.getModifiers())) {
            return;
        }
        field.setAccessible(true);
        boolean lazy = TaskSource.class.isAssignableFrom(field.getType()) || field.getType() == CopySpec.class;
        if (lazy) {
            lazyFields.put(field, field.getDeclaringClass().getSimpleName() + "." + field.getName());
        }
        if (add(field.getName(), field, field.getGenericType())) {
            return;
        }
        if (lazy) {
            problems.add("has a property '" + field.getName() + "' with no annotation, in "
                    + field.getDeclaringClass().getSimpleName()
                    + "\nMark it as an input or output, such as @Input or @OutputFile, or else as @Internal.");
        } else {
            plainFields.add(field);
        }
    }

    private void add(Method method) {
        method.setAccessible(true);
        if (method.isAnnotationPresent(TaskAction.class)) {
            List<Class<?>> parameters = List.of(method.getParameterTypes());
            if (!parameters.isEmpty() && !parameters.equals(List.of(InputChanges.class))) {
                problems.add("has a @TaskAction '" + method.getName()
                        + "' with parameters\nIt may take nothing, or one InputChanges.");
            }
            actions.put(method.getName(), method);
        } else if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
            add(method.getName(), method, method.getGenericReturnType());
        } else if (!markings(method).isEmpty()) {
            problems.add("has an annotated method '" + method.getName()
                    + "' that is no getter\nIt must take nothing and return the value.");
        }
    }

    private static List<Marking> markings(AccessibleObject member) {
        return Arrays.stream(member.getAnnotations())
                .map(Marking::of)
                .filter(Objects::nonNull)
                .toList();
    }

    private boolean add(String name, AccessibleObject member, Type type) {
        List<Marking> markings = markings(member);
        if (markings.isEmpty()) {
            return false;
        }
        Accessor accessor = new Accessor(name, markings.get(0), member, type, member.getAnnotation(Option.class));
        String expected = expectedType(accessor);
        if (markings.size() > 1) {
            problems.add("has a property '" + name + "' with more than one input or output annotation\nKeep one.");
        } else if (expected != null) {
            problems.add("has a property '" + name + "' whose type, "
                    + accessor.rawType().getSimpleName() + ", does not fit its annotation\n" + expected);
        } else {
            Accessor inherited = accessors.put(name, accessor);
            if (inherited != null
                    && inherited.isField()
                    && inherited.marking().role() != Role.INTERNAL
                    && !declaringClass(member).isRecord()) {
                accessors.put(
                        "super." + name,
                        new Accessor("super." + name, inherited.marking(), inherited.member(), inherited.type(), null));
            }
        }
        return true;
    }

    private static Class<?> declaringClass(AccessibleObject member) {
        return ((java.lang.reflect.Member) member).getDeclaringClass();
    }

    /** The fix, if the type does not fit. */
    private static @Nullable String expectedType(Accessor accessor) {
        Class<?> raw = accessor.rawType();
        Role role = accessor.marking().role();
        boolean many = Collection.class.isAssignableFrom(raw)
                || ListProperty.class.isAssignableFrom(raw)
                || SetProperty.class.isAssignableFrom(raw);
        boolean files = FileSource.class.isAssignableFrom(raw);
        boolean paths = accessor.valueType() == Path.class;
        if (accessor.option() != null && !Property.class.isAssignableFrom(raw)) {
            return "An @Option is a Property.";
        }
        return switch (role) {
            case VALUE -> files ? "Mark files with @InputFiles." : null;
            case FILE, DIRECTORY, OUTPUT_FILE, OUTPUT_DIRECTORY, LOCAL_STATE, CACHED_STATE ->
                paths && !many ? null : "Make it a PathProperty.";
            case FILES, CLASSPATH, API_CLASSPATH ->
                files || paths || Collection.class.isAssignableFrom(accessor.valueType())
                        ? null
                        : "Make it a FileCollection.";
            case OUTPUT_VALUE -> Property.class.isAssignableFrom(raw) ? null : "Make it a Property.";
            case NESTED, INTERNAL -> null;
        };
    }
}
