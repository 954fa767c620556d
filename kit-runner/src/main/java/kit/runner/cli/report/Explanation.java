package kit.runner.cli.report;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.internal.History;
import kit.api.internal.Origin;
import kit.api.internal.files.FileNode;
import kit.api.internal.values.Setting;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.declarations.Accessor;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.graph.TaskOptions;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code kit explain}: a task's type and options, and each property with its value and the lines that set
 * it.
 */
public final class Explanation {
    private static final Pattern SECRET =
            Pattern.compile("(?i)passw|passphrase|secret|token|credential|api.?key|private.?key|signing.?key");
    private static final String MASK = "********";

    private final PortablePaths places;
    private final List<String> secrets;
    private final StringBuilder text = new StringBuilder();

    /** The values of those properties and variables whose names suggest a secret are masked wherever they appear. */
    public Explanation(PortablePaths places, List<Map<String, String>> sources) {
        this.places = places;
        secrets = sources.stream()
                .flatMap(source -> source.entrySet().stream())
                .filter(entry -> SECRET.matcher(entry.getKey()).find()
                        && entry.getValue().length() >= 4)
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    public String of(TaskSlot<?> slot) {
        TaskModel model = slot.realize();
        model.schedule();
        text.setLength(0);
        text.append(slot.path())
                .append(" (")
                .append(slot.type().getName().replace('$', '.'))
                .append("), registered at ")
                .append(slot.origin());
        if (!model.task().description().isEmpty()) {
            text.append("\n  ").append(model.task().description());
        }
        Map<String, String> options = new LinkedHashMap<>();
        TaskOptions.of(slot)
                .forEach((name, option) -> options.put(
                        "--" + name
                                + (option.valueType() == Boolean.class ? "" : "=" + placeholder(option.valueType())),
                        requireNonNull(option.option()).description()));
        if (!options.isEmpty()) {
            text.append("\n\nOptions\n").append(Overview.table("  ", options));
        }
        model.readingScope().run(this::addProperties, model);
        String result = FailureText.withoutPasswords(text.toString());
        for (String secret : secrets) {
            result = result.replace(secret, MASK);
        }
        return result;
    }

    private static String placeholder(Class<?> type) {
        return type.isEnum()
                ? Arrays.stream(type.getEnumConstants())
                        .map(TaskOptions::spelled)
                        .collect(Collectors.joining("|"))
                : type == Path.class ? "PATH" : Number.class.isAssignableFrom(type) ? "NUMBER" : "TEXT";
    }

    private void addProperties(TaskModel model) {
        List<Declared> members = new ArrayList<>(
                Declarations.forPlanning(model.task(), model.adHoc()).members());
        for (Accessor accessor : BeanType.of(model.slot().type()).accessors()) {
            if (accessor.marking().role() == Role.INTERNAL
                    && accessor.isField()
                    && accessor.read(model.task()) instanceof Setting<?> setting) {
                members.add(new Declared(accessor.name(), accessor.marking(), setting, model.dir(), Origin.UNKNOWN));
            }
        }
        members.removeIf(member -> member.role() == Role.NESTED
                || (member.holder() instanceof History.Keeper keeper
                        && !keeper.history().isLabelled()
                        && member.role() == Role.VALUE
                        && member.name().contains(".")));
        if (!members.isEmpty()) {
            text.append("\n\nProperties");
        }
        for (Declared member : members) {
            text.append("\n  ")
                    .append(member.shownName())
                    .append(" (")
                    .append(kind(member.role()))
                    .append(") = ")
                    .append(valueOf(member));
            List<History.Change> changes = member.holder() instanceof History.Keeper keeper
                    ? keeper.history().changes()
                    : List.of();
            Stream.concat(Stream.of(new History.Change("declared", member.declaredAt())), changes.stream())
                    .filter(change -> change.origin().isKnown())
                    .map(change -> "\n      " + change.method() + " at " + change.origin())
                    .distinct()
                    .forEach(text::append);
        }
    }

    private static String kind(Role role) {
        String words = role.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return role.isInput() && !role.isClasspath() ? "input " + words : words;
    }

    private String valueOf(Declared member) {
        try {
            if (member.role().isInputFiles()) {
                return filesOf(member);
            }
            if (member.awaitsTask()) {
                return "known when "
                        + (member.role() == Role.OUTPUT_VALUE ? "the task has" : producersOf(member) + " has") + " run";
            }
            Object value = member.role().isWrittenPath() ? member.path() : member.peek();
            return value == null ? "no value" : show(member.name(), value);
        } catch (RuntimeException e) {
            return "fails: " + FailureText.messageOf(e).lines().findFirst().orElse("");
        }
    }

    private static String producersOf(Declared member) {
        Set<String> paths = new LinkedHashSet<>();
        member.visitProducers(producer -> paths.add(producer.path()));
        return String.join(", ", paths);
    }

    private String filesOf(Declared member) {
        List<String> parts = new ArrayList<>();
        member.files().collect(FileNode.Purpose.PLANNING, root -> parts.add(show("", root.path())));
        String producers = producersOf(member);
        if (!producers.isEmpty()) {
            parts.add("outputs of " + producers);
        }
        return parts.toString();
    }

    private String show(String name, @Nullable Object value) {
        if (SECRET.matcher(name).find() && !(value instanceof Map<?, ?>)) {
            return MASK;
        }
        if (value instanceof Path path) {
            return path.equals(places.root()) ? "." : places.name(path);
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + show(String.valueOf(entry.getKey()), entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Collection<?> elements) {
            return elements.stream().map(element -> show("", element)).toList().toString();
        }
        String[] pair = String.valueOf(value).split("=", 2);
        return pair.length == 2 && SECRET.matcher(pair[0]).find() ? pair[0] + "=" + MASK : String.valueOf(value);
    }
}
