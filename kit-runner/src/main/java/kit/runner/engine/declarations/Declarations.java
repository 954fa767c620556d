package kit.runner.engine.declarations;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import kit.api.Task;
import kit.api.TaskSource;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import org.jspecify.annotations.Nullable;

/** All inputs and outputs of a task, with those of its nested objects. */
public final class Declarations {
    private final List<Declared> members = new ArrayList<>(4);
    private final Map<String, Object> beans = new LinkedHashMap<>(2);
    private final List<String> problems = new ArrayList<>(0);
    private final Path base;
    private final boolean planning;

    private Declarations(Task task, AdHocDeclarations adHoc, boolean planning) {
        this.base = task.project().dir();
        this.planning = planning;
        addBean("", task, false, new ArrayDeque<>(1));
        members.addAll(adHoc.members());
        if (beans.size() > 1 || !adHoc.members().isEmpty()) {
            makeNamesUnique();
        }
    }

    /**
     * Appends primes to names that clash. An ad hoc name or a map's key may equal another member's name, or one of the
     * names in parentheses that kit reserves.
     */
    private void makeNamesUnique() {
        Set<String> names = new HashSet<>();
        members.replaceAll(member -> {
            String name = member.name();
            while (name.endsWith(")") || !names.add(name)) {
                name += "'";
            }
            return name.equals(member.name())
                    ? member
                    : new Declared(name, member.marking(), member.holder(), member.base(), member.declaredAt());
        });
    }

    /** Leaves out the getters that compute a value, and the nested objects that depend on another task's result. */
    public static Declarations forPlanning(Task task, AdHocDeclarations adHoc) {
        return new Declarations(task, adHoc, true);
    }

    public static Declarations forRunning(Task task, AdHocDeclarations adHoc) {
        return new Declarations(task, adHoc, false);
    }

    public List<Declared> members() {
        return members;
    }

    public List<Declared> where(Predicate<Role> role) {
        List<Declared> found = new ArrayList<>(0);
        for (Declared member : members) {
            if (role.test(member.role())) {
                found.add(member);
            }
        }
        return found;
    }

    /** The task and its nested objects, by the prefix of their members' names. */
    public Map<String, Object> beans() {
        return beans;
    }

    /** What is wrong with the classes; each completes "task :x ...". */
    public List<String> problems() {
        return problems;
    }

    private void addBean(String prefix, Object bean, boolean skipWhenEmpty, Deque<Object> enclosing) {
        if (enclosing.contains(bean)) {
            problems.add("has a @Nested object that contains itself, at '" + prefix.substring(0, prefix.length() - 1)
                    + "'\nMark the way back as @Internal.");
            return;
        }
        BeanType type = BeanType.of(bean.getClass());
        beans.put(beans.containsKey(prefix) ? prefix + beans.size() : prefix, bean);
        problems.addAll(type.problems());
        if (!prefix.isEmpty()) {
            type.label(bean);
        }
        if (!planning) {
            checkBean(prefix, bean, type);
        }
        enclosing.push(bean);
        for (Accessor accessor : type.accessors()) {
            Role role = accessor.marking().role();
            if (role == Role.INTERNAL || (planning && role == Role.VALUE && !accessor.isCheap())) {
                continue;
            }
            MemberAnnotation marking = skipWhenEmpty
                    ? new MemberAnnotation(role, accessor.marking().optional(), true)
                    : accessor.marking();
            Declared member = new Declared(
                    prefix.isEmpty() ? accessor.name() : prefix + accessor.name(),
                    marking,
                    accessor.read(bean),
                    base,
                    Origin.UNKNOWN);
            members.add(member);
            if (role == Role.NESTED && !(planning && member.awaitsTask())) {
                addNested(
                        member.name(), planning ? member.peek() : member.settle(), marking.skipWhenEmpty(), enclosing);
            }
        }
        enclosing.pop();
    }

    /** Refuses the annotations that would have no effect where they stand. */
    private void checkBean(String prefix, Object bean, BeanType type) {
        for (Field field : type.plainFields()) {
            if (!field.isSynthetic() && BeanType.needsNesting(CodeFailure.call(() -> field.get(bean)))) {
                problems.add(
                        "has a field '" + prefix + field.getName() + "' whose value has annotated members of its own\n"
                                + "Mark it @Nested, so that those count, or else @Internal.");
            }
        }
        if (prefix.isEmpty() || bean instanceof Task) {
            return;
        }
        String lead = "has a @Nested " + bean.getClass().getSimpleName() + " with ";
        if (!type.actions().isEmpty() || type.isCacheable()) {
            problems.add(lead + "@TaskAction or @Cacheable\nThose belong on the task's own class.");
        }
        if (type.accessors().stream().anyMatch(accessor -> accessor.option() != null)) {
            problems.add(lead + "an @Option\nPut the option on the task's own class, and pass its value on.");
        }
    }

    private void addNested(String name, @Nullable Object value, boolean skipWhenEmpty, Deque<Object> enclosing) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> addNested(name + "." + key, element, skipWhenEmpty, enclosing));
        } else if (value instanceof Object[] elements) {
            addNested(name, Arrays.asList(elements), skipWhenEmpty, enclosing);
        } else if (value instanceof Collection<?> elements) {
            int index = 0;
            for (Object element : elements) {
                addNested(name + "." + index++, element, skipWhenEmpty, enclosing);
            }
        } else if (value != null && (value.getClass().getModule().isNamed() || value instanceof TaskSource)) {
            problems.add("has a @Nested '" + name
                    + "' that holds a plain value or a provider\nUse @Input or @InputFiles for it.");
        } else if (value != null) {
            addBean(name + ".", value, skipWhenEmpty, enclosing);
        }
    }
}
