package kit.runner.engine.declarations;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import kit.api.internal.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The annotated members of a task class or of a nested object's class, with those of its superclasses and interfaces.
 * Every annotation of kit's is either honoured here or listed among the {@link #problems}.
 */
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
        cacheable = Stream.concat(Stream.of(type), Arrays.stream(type.getInterfaces()))
                .anyMatch(marked -> marked.isAnnotationPresent(Cacheable.class));
        Set<Class<?>> hierarchy = new LinkedHashSet<>();
        addSupertypesFirst(type, hierarchy);
        for (Class<?> c : hierarchy) {
            Arrays.stream(c.getDeclaredFields()).forEach(this::add);
            // The JVM gives methods in no fixed order.
            Arrays.stream(c.getDeclaredMethods())
                    .filter(m -> !m.isSynthetic() && m.getAnnotations().length > 0)
                    .sorted(Comparator.comparing(Method::getName).thenComparing(Method::getParameterCount))
                    .forEach(this::add);
        }
        yieldOptionsToSubclasses();
        Set<String> options = new HashSet<>();
        for (Accessor accessor : accessors.values()) {
            if (accessor.option() != null && !options.add(accessor.optionName())) {
                problems.add("has two options named --" + accessor.optionName()
                        + "\nName one of them otherwise, as in @Option(\"other\").");
            }
        }
    }

    /** A later kit may add an option to a built-in task, whose name a user's subclass has long had. */
    private void yieldOptionsToSubclasses() {
        Predicate<Accessor> isUsers = accessor ->
                Origin.isUsers(((Member) accessor.member()).getDeclaringClass().getName());
        Set<String> taken = accessors.values().stream()
                .filter(accessor -> accessor.option() != null)
                .filter(isUsers)
                .map(Accessor::optionName)
                .collect(Collectors.toSet());
        accessors.replaceAll((name, accessor) ->
                accessor.option() != null && taken.contains(accessor.optionName()) && !isUsers.test(accessor)
                        ? new Accessor(accessor.name(), accessor.marking(), accessor.member(), accessor.type(), null)
                        : accessor);
    }

    private static void addSupertypesFirst(@Nullable Class<?> type, Set<Class<?>> found) {
        if (type != null
                && type != Task.class
                && type != Convention.class
                && !type.getModule().isNamed()) {
            addSupertypesFirst(type.getSuperclass(), found);
            Arrays.stream(type.getInterfaces()).forEach(implemented -> addSupertypesFirst(implemented, found));
            found.add(type);
        }
    }

    public static BeanType of(Class<?> type) {
        return KNOWN.get(type);
    }

    public Collection<Accessor> accessors() {
        return accessors.values();
    }

    /** The {@code @TaskAction} methods in the order that they run, by the names that {@code replaceAction} takes. */
    public Map<String, Method> actions() {
        return actions;
    }

    /** The user's fields that have no annotation and are not lazy. What they hold counts as part of the task's code. */
    public List<Field> plainFields() {
        return plainFields;
    }

    /** The mistakes in the class's annotations. Each completes the message "task :x ...". */
    public List<String> problems() {
        return problems;
    }

    public boolean isCacheable() {
        return cacheable;
    }

    /** Whether the value is or lists an object with annotations that only {@code @Nested} would honour. */
    static boolean needsNesting(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values().stream().anyMatch(BeanType::isBean);
        }
        return value instanceof Collection<?> elements ? elements.stream().anyMatch(BeanType::isBean) : isBean(value);
    }

    private static boolean isBean(@Nullable Object value) {
        return value != null
                && !value.getClass().getModule().isNamed()
                && !(value instanceof Task
                        || value instanceof Convention
                        || value.getClass().isHidden())
                && of(value.getClass()).accessors().stream().anyMatch(accessor -> {
                    Role role = accessor.marking().role();
                    return role != Role.INTERNAL
                            && !(role == Role.VALUE && (accessor.isField() || value instanceof Record));
                });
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
        field.setAccessible(true);
        boolean marked = add(field.getName(), field, field.getGenericType());
        if (Modifier.isStatic(field.getModifiers())) {
            return;
        }
        boolean lazy = !field.isSynthetic()
                && (TaskSource.class.isAssignableFrom(field.getType()) || field.getType() == CopySpec.class);
        String owner = field.getDeclaringClass().getSimpleName();
        if (lazy) {
            lazyFields.put(field, owner + "." + field.getName());
        }
        if (lazy && !marked) {
            problems.add("has a property '" + field.getName() + "' with no annotation, in " + owner
                    + "\nMark it as an input or output, such as @Input or @OutputFile, or else as @Internal.");
        } else if (!marked && Origin.isUsers(field.getDeclaringClass().getName())) {
            plainFields.add(field);
        }
    }

    private void add(Method method) {
        method.setAccessible(true);
        if (method.isAnnotationPresent(TaskAction.class)) {
            addAction(method);
        } else if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
            add(method.getName(), method, method.getGenericReturnType());
        } else if (!markings(method).isEmpty() || method.isAnnotationPresent(Option.class)) {
            problems.add("has an annotated method '" + method.getName()
                    + "' that is no getter\nIt must take nothing and return the value.");
        }
    }

    private void addAction(Method method) {
        List<Class<?>> parameters = List.of(method.getParameterTypes());
        if (!parameters.isEmpty() && !parameters.equals(List.of(InputChanges.class))) {
            problems.add("has a @TaskAction '" + method.getName()
                    + "' with parameters\nIt may take nothing, or one InputChanges.");
        }
        if (!markings(method).isEmpty() || method.isAnnotationPresent(Option.class)) {
            problems.add("has a @TaskAction '" + method.getName()
                    + "' that is also marked as a property\nGive the value a field or getter of its own.");
        }
        String name = method.getName();
        for (int n = 2; actions.containsKey(name) && !overrides(method, requireNonNull(actions.get(name))); n++) {
            name = method.getName() + " (" + n + ")";
        }
        actions.put(name, method);
    }

    /** Whether calling the earlier method on an object of this class runs the later one. */
    private static boolean overrides(Method later, Method earlier) {
        int modifiers = earlier.getModifiers();
        Class<?> owner = earlier.getDeclaringClass();
        boolean visible = Modifier.isPublic(modifiers)
                || Modifier.isProtected(modifiers)
                || (owner.getPackageName().equals(later.getDeclaringClass().getPackageName())
                        && Objects.equals(
                                owner.getClassLoader(),
                                later.getDeclaringClass().getClassLoader()));
        return visible
                && !Modifier.isPrivate(modifiers)
                && !Modifier.isStatic(modifiers)
                && Arrays.equals(later.getParameterTypes(), earlier.getParameterTypes());
    }

    private static List<MemberAnnotation> markings(AccessibleObject member) {
        return Arrays.stream(member.getAnnotations())
                .map(MemberAnnotation::of)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns whether the member has an input or output annotation. */
    private boolean add(String name, AccessibleObject member, Type type) {
        List<MemberAnnotation> markings = markings(member);
        if (markings.isEmpty()) {
            if (member.isAnnotationPresent(Option.class)) {
                problems.add("has an @Option '" + name + "' that is no input\nAdd @Input, or else @Internal.");
            }
            return false;
        }
        Accessor accessor = new Accessor(name, markings.get(0), member, type, member.getAnnotation(Option.class));
        Role role = accessor.marking().role();
        String expected = expectedType(accessor);
        if (markings.size() > 1) {
            problems.add("has a property '" + name + "' with more than one input or output annotation\nKeep one.");
        } else if (expected != null) {
            problems.add("has a property '" + name + "' whose type, "
                    + accessor.rawType().getSimpleName() + ", does not fit its annotation\n" + expected);
        } else if (Modifier.isStatic(((Member) member).getModifiers())
                && accessor.isField()
                && (accessor.option() != null || !(role.isInput() || role == Role.INTERNAL))) {
            problems.add("has a static output or option '" + name
                    + "', which all tasks of its class would share\nRemove 'static'.");
        } else {
            put(accessor);
        }
        return true;
    }

    /** Adds a member. One that a subclass hides, rather than overrides, is kept as {@code super.name}. */
    private void put(Accessor accessor) {
        Accessor earlier = accessors.put(accessor.name(), accessor);
        if (earlier == null) {
            return;
        }
        Class<?> owner = ((Member) accessor.member()).getDeclaringClass();
        if (accessor.member() instanceof Method later
                && earlier.member() instanceof Method overridden
                && overrides(later, overridden)) {
            if (owner.isInterface()
                    && !overridden.getDeclaringClass().isAssignableFrom(owner)
                    && !earlier.marking().equals(accessor.marking())) {
                problems.add("inherits the property '" + accessor.name() + "' with different annotations from "
                        + overridden.getDeclaringClass().getSimpleName() + " and " + owner.getSimpleName()
                        + "\nOverride it, with the annotation that is meant.");
            }
        } else if (earlier.marking().role() != Role.INTERNAL && !owner.isRecord()) {
            String name = "super." + accessor.name();
            put(new Accessor(name, earlier.marking(), earlier.member(), earlier.type(), earlier.option()));
        }
    }

    /** How to fix a member whose type does not fit its annotation; null if it fits. */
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
