package kit.maven.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import kit.maven.wire.ProjectState;

/**
 * How one goal changed the project. A goal's output directory holds it in {@code result.txt}, and the files that the goal
 * wrote in {@code files/}. Each line of the text is one change: its kind, and its URL-encoded fields, with tabs between
 * them. The checkout's location is left out, so that a result can come from the cache.
 */
public record GoalResult(List<Change> changes) {
    public static final String FILES = "files";

    private static final String NAME = "result.txt";

    /** The kinds of change, each with its fields. */
    public enum Kind {
        /** The name of a file in the build directory. */
        DELETED,
        /** A directory. */
        SOURCES,
        TEST_SOURCES,
        /** A source root of either kind that no longer counts. */
        DROPPED,
        /** A directory, its place, the includes and the excludes on lines, and whether it is filtered. */
        RESOURCES,
        TEST_RESOURCES,
        /** A name and a value. */
        PROPERTY,
        /** A file. */
        ARCHIVE,
        POM,
        /** A classifier, an extension and a file. */
        ATTACHED
    }

    /** One line of the text. */
    public record Change(Kind kind, List<String> fields) {}

    /** A goal that was skipped has changed nothing. */
    public static GoalResult in(Path dir) throws IOException {
        List<Change> changes = new ArrayList<>();
        for (String line :
                Files.exists(dir.resolve(NAME)) ? Files.readAllLines(dir.resolve(NAME)) : List.<String>of()) {
            List<String> parts = Splitter.on('\t')
                    .splitToStream(line)
                    .map(part -> URLDecoder.decode(part, UTF_8))
                    .toList();
            changes.add(new Change(Kind.valueOf(parts.get(0)), parts.subList(1, parts.size())));
        }
        return new GoalResult(changes);
    }

    public void writeTo(Path dir) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Change change : changes) {
            text.append(change.kind());
            change.fields().forEach(field -> text.append('\t').append(URLEncoder.encode(field, UTF_8)));
            text.append('\n');
        }
        Files.writeString(dir.resolve(NAME), text);
    }

    /** The changes from one state to the other. The properties of {@code after} are only those that the goal set. */
    public static GoalResult between(ProjectState before, ProjectState after, List<String> deleted, Places places) {
        List<Change> changes = new ArrayList<>();
        BiConsumer<Kind, List<String>> add = (kind, fields) ->
                changes.add(new Change(kind, fields.stream().map(places::hide).toList()));
        deleted.forEach(name -> add.accept(Kind.DELETED, List.of(name)));
        compare(before.main(), after.main(), Kind.SOURCES, Kind.RESOURCES, add);
        compare(before.tests(), after.tests(), Kind.TEST_SOURCES, Kind.TEST_RESOURCES, add);
        after.properties().forEach((name, value) -> add.accept(Kind.PROPERTY, List.of(name, value)));
        if (!after.archive().isEmpty() && !after.archive().equals(before.archive())) {
            add.accept(Kind.ARCHIVE, List.of(after.archive()));
        }
        if (!after.pom().equals(before.pom())) {
            add.accept(Kind.POM, List.of(after.pom()));
        }
        added(before.attached(), after.attached())
                .forEach(one -> add.accept(Kind.ATTACHED, List.of(one.classifier(), one.extension(), one.file())));
        return new GoalResult(changes);
    }

    private static void compare(
            ProjectState.Sources before,
            ProjectState.Sources after,
            Kind roots,
            Kind resources,
            BiConsumer<Kind, List<String>> add) {
        added(before.roots(), after.roots()).forEach(root -> add.accept(roots, List.of(root)));
        added(after.roots(), before.roots()).forEach(root -> add.accept(Kind.DROPPED, List.of(root)));
        added(before.resources(), after.resources())
                .forEach(one -> add.accept(
                        resources,
                        List.of(
                                one.dir(),
                                one.into(),
                                String.join("\n", one.includes()),
                                String.join("\n", one.excludes()),
                                String.valueOf(one.filtered()))));
    }

    private static <T> Stream<T> added(List<T> before, List<T> after) {
        return after.stream().filter(one -> !before.contains(one));
    }

    public boolean mentions(String text) {
        return changes.stream().flatMap(change -> change.fields().stream()).anyMatch(field -> field.contains(text));
    }

    List<String> deleted() {
        return changes.stream()
                .filter(change -> change.kind() == Kind.DELETED)
                .map(change -> change.fields().get(0))
                .toList();
    }

    /** All the changes of the goals among the layers, in order. */
    public static GoalResult of(List<Layer> layers) throws IOException {
        List<Change> all = new ArrayList<>();
        for (Layer layer : layers) {
            if (layer.kind() == Layer.Kind.GOAL) {
                all.addAll(in(layer.files().files().get(0)).changes());
            }
        }
        return new GoalResult(all);
    }

    /** The state after these changes. */
    public ProjectState applyTo(ProjectState start, Places places) {
        ProjectState.Sources main = copyOf(start.main());
        ProjectState.Sources tests = copyOf(start.tests());
        Map<String, String> properties = new TreeMap<>(start.properties());
        List<ProjectState.Attached> attached = new ArrayList<>(start.attached());
        String archive = start.archive();
        String pom = start.pom();
        for (Change change : changes) {
            List<String> fields = change.fields().stream().map(places::reveal).toList();
            String first = fields.get(0);
            switch (change.kind()) {
                case DELETED -> {}
                case SOURCES -> main.roots().add(first);
                case TEST_SOURCES -> tests.roots().add(first);
                case DROPPED ->
                    Stream.of(main, tests).forEach(sources -> sources.roots().remove(first));
                case RESOURCES -> main.resources().add(resourcesOf(fields));
                case TEST_RESOURCES -> tests.resources().add(resourcesOf(fields));
                case PROPERTY -> properties.put(first, fields.get(1));
                case ARCHIVE -> archive = first;
                case POM -> pom = first;
                case ATTACHED -> {
                    attached.removeIf(one ->
                            one.classifier().equals(first) && one.extension().equals(fields.get(1)));
                    attached.add(new ProjectState.Attached(first, fields.get(1), fields.get(2)));
                }
            }
        }
        return new ProjectState(main, tests, properties, archive, pom, attached);
    }

    /** What the changes add to a project that has nothing. */
    public ProjectState additions(Places places) {
        return applyTo(
                new ProjectState(ProjectState.Sources.NONE, ProjectState.Sources.NONE, Map.of(), "", "", List.of()),
                places);
    }

    private static ProjectState.Sources copyOf(ProjectState.Sources sources) {
        return new ProjectState.Sources(new ArrayList<>(sources.roots()), new ArrayList<>(sources.resources()));
    }

    private static ProjectState.Resources resourcesOf(List<String> fields) {
        return new ProjectState.Resources(
                fields.get(0),
                fields.get(1),
                fields.get(2).lines().toList(),
                fields.get(3).lines().toList(),
                Boolean.parseBoolean(fields.get(4)));
    }
}
