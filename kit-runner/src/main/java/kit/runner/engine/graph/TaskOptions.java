package kit.runner.engine.graph;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import kit.api.Action;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.Property;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.declarations.Accessor;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.model.Names;
import kit.runner.engine.model.TaskSlot;

/** Sets {@code @Option} properties from the command line. */
public final class TaskOptions {
    private static final Origin COMMAND_LINE = Origin.of("the command line", 0);

    private TaskOptions() {}

    /** The options of a task's class, by name. */
    public static Map<String, Accessor> of(TaskSlot<?> task) {
        Map<String, Accessor> options = new TreeMap<>();
        BeanType.of(task.type()).accessors().stream()
                .filter(a -> a.option() != null)
                .forEach(a -> options.put(a.optionName(), a));
        return options;
    }

    /** Removes the leading options from {@code words}, and sets each on the tasks that have it. */
    static void take(List<TaskSlot<?>> tasks, Deque<String> words, Set<String> kitOptions) {
        Map<String, List<String>> given = new LinkedHashMap<>();
        while (!words.isEmpty() && words.element().startsWith("-")) {
            String word = words.remove();
            String[] parts = word.replaceFirst("^--", "").split("=", 2);
            boolean negated = parts.length == 1
                    && parts[0].startsWith("no-")
                    && find(tasks, parts[0]).isEmpty();
            String name = negated ? parts[0].substring("no-".length()) : parts[0];
            Accessor option = find(tasks, name)
                    .filter(found -> !negated || found.valueType() == Boolean.class)
                    .orElseThrow(() -> unknown(tasks, word, name, kitOptions));
            String value = parts.length == 2
                    ? parts[1]
                    : option.valueType() == Boolean.class ? String.valueOf(!negated) : words.poll();
            if (value == null) {
                throw new UsageException("The option " + word + " needs a value, as in " + word + "=VALUE.");
            }
            given.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        }
        for (TaskSlot<?> task : tasks) {
            given.forEach((name, values) ->
                    Optional.ofNullable(of(task).get(name)).ifPresent(option -> set(task, option, values)));
        }
    }

    private static Optional<Accessor> find(List<TaskSlot<?>> tasks, String name) {
        return tasks.stream()
                .map(task -> of(task).get(name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static UsageException unknown(List<TaskSlot<?>> tasks, String word, String name, Set<String> kitOptions) {
        Set<String> known = new TreeSet<>();
        tasks.forEach(task -> of(task).keySet().forEach(option -> known.add("--" + option)));
        String fallback = known.isEmpty()
                ? "The task has no options. For kit's, see kit run --help."
                : "The task's options are " + String.join(", ", known) + ".";
        return new UsageException("Neither kit nor task " + tasks.get(0) + " has an option " + word.split("=", 2)[0]
                + ".\n  "
                + GradleNames.advice(word.split("=", 2)[0])
                        .orElseGet(() ->
                                Names.suggest("--" + name, known, Names.suggest("--" + name, kitOptions, fallback))));
    }

    @SuppressWarnings("unchecked") // The values are converted to the property's declared type.
    private static void set(TaskSlot<?> slot, Accessor option, List<String> texts) {
        List<Object> values = texts.stream().map(text -> convert(option, text)).toList();
        Class<?> type = option.rawType();
        Object value = type == ListProperty.class
                ? values
                : type == SetProperty.class ? new LinkedHashSet<>(values) : values.get(values.size() - 1);
        Action<Task> action = task -> ((Property<Object>) requireNonNull(option.read(task))).set(value);
        // Set it twice: before the whenConfigured actions, which may read it, and after them, so that the command line
        // overrides what they set.
        Scope.of(slot.project().scriptOwner(), COMMAND_LINE, TaskOptions.class)
                .run(task -> task.configure(action).whenConfigured(action), slot);
    }

    private static Object convert(Accessor option, String text) {
        Class<?> type = option.valueType();
        List<?> choices = type == Boolean.class
                ? List.of(true, false)
                : type.isEnum() ? List.of(type.getEnumConstants()) : List.of();
        String lead = "The option --" + option.optionName() + " takes ";
        if (!choices.isEmpty()) {
            return choices.stream()
                    .filter(choice -> spelled(choice).equals(spelled(text)))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(lead + "one of "
                            + choices.stream().map(TaskOptions::spelled).collect(Collectors.joining(", ")) + ", not '"
                            + text + "'."));
        }
        Function<String, Object> parser = Map.<Class<?>, Function<String, Object>>of(
                        String.class,
                        s -> s,
                        Path.class,
                        Path::of,
                        Integer.class,
                        Integer::valueOf,
                        Long.class,
                        Long::valueOf,
                        Double.class,
                        Double::valueOf)
                .get(type);
        if (parser == null || option.rawType() == MapProperty.class) {
            throw new UsageException(lead + "a type that the command line cannot give.");
        }
        try {
            return parser.apply(text);
        } catch (NumberFormatException e) {
            throw new UsageException(
                    lead + (type == Double.class ? "a number" : "a whole number") + ", not '" + text + "'.");
        }
    }

    /** A constant as it is written on the command line: in lower case, with dashes. */
    public static String spelled(Object choice) {
        return (choice instanceof Enum<?> constant ? constant.name() : choice.toString())
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
    }
}
