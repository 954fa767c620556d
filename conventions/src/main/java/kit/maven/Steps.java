package kit.maven;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.FileCollection;
import kit.api.Project;
import kit.api.TaskProvider;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;
import kit.jvm.Test;
import kit.maven.files.Layer;
import org.jspecify.annotations.Nullable;

/** A project's goals among kit's own tasks, in the order of Maven's lifecycle. It says what each step gets from earlier ones. */
final class Steps {
    /** What becomes of a goal's results. */
    enum Role {
        /** Later goals and tasks get them. */
        CHANGES,
        /** As {@link #CHANGES}, and the goal makes the archive in place of kit's task. */
        PACKS,
        /** They are shipped beside the archive, and only goals after {@link Phase#PACKAGE} get them. */
        ATTACHES,
        /** Nothing gets them. */
        CHECKS
    }

    /** One goal. The plugin is its coordinates. */
    record Step(TaskProvider<MavenGoal> task, Phase phase, Role role, String plugin, String goal) {}

    /** The parts of the lifecycle that not every step gets. */
    enum Part {
        TEST_CLASSES,
        TEST_RESULTS,
        INTEGRATION_RESULTS,
        ATTACHMENTS
    }

    private final MavenModel model;
    private final Project project;
    private final List<Step> all = new ArrayList<>();
    private final List<TaskProvider<? extends Test>> integrationTests = new ArrayList<>();
    private final Map<SourceSet, FileCollection> collectedResources = new HashMap<>();

    Steps(MavenModel model) {
        this.model = model;
        project = model.project();
    }

    void add(Step step) {
        all.add(step);
    }

    List<TaskProvider<? extends Test>> integrationTests() {
        return integrationTests;
    }

    void collectedResources(SourceSet set, FileCollection dir) {
        collectedResources.put(set, dir);
    }

    /** The goals of one phase. */
    FileCollection tasksOf(Phase phase) {
        return FileCollection.lazy(() -> {
            FileCollection tasks = project.files();
            all.stream().filter(step -> step.phase() == phase).forEach(step -> tasks.from(step.task()));
            return tasks;
        });
    }

    boolean kitPacks() {
        return model.hasArchive() && all.stream().noneMatch(step -> step.role() == Role.PACKS);
    }

    /** False for an archive that has its classes below a directory, as a war or Spring Boot's jar does. */
    boolean archiveFitsAClasspath() {
        return model.archiveName().endsWith(".jar")
                && all.stream().noneMatch(step -> step.goal().equals("repackage"));
    }

    List<Layer> before(Step step, boolean needsTests) {
        Set<Part> parts = EnumSet.noneOf(Part.class);
        Phase phase = step.phase();
        if (needsTests || phase.isForTests()) {
            parts.add(Part.TEST_CLASSES);
        }
        if (needsTests && (phase == Phase.TEST || phase.isAfter(Phase.PACKAGE) || step.role() == Role.CHECKS)) {
            parts.add(Part.TEST_RESULTS);
        }
        if (phase.isAfter(Phase.PACKAGE)) {
            parts.add(Part.ATTACHMENTS);
        }
        if (phase == Phase.VERIFY) {
            parts.add(Part.INTEGRATION_RESULTS);
        }
        return layers(phase, parts, step);
    }

    List<Layer> through(Phase last, Part... parts) {
        return layers(last, Set.of(parts), null);
    }

    /** As {@link #through}, without kit's own tasks. */
    List<Layer> goalsThrough(Phase last, Part... parts) {
        return through(last, parts).stream()
                .filter(layer -> layer.kind() == Layer.Kind.GOAL)
                .toList();
    }

    private List<Layer> layers(Phase last, Set<Part> parts, @Nullable Step end) {
        List<Layer> layers = new ArrayList<>();
        for (Phase phase : EnumSet.range(Phase.VALIDATE, last)) {
            if (phase.isForTests() && !parts.contains(phase == Phase.TEST ? Part.TEST_RESULTS : Part.TEST_CLASSES)) {
                continue;
            }
            layers.addAll(ofKit(phase, parts));
            for (Step step : all) {
                if (step.phase() != phase) {
                    continue;
                }
                if (step.equals(end)) {
                    break;
                }
                if (step.role() == Role.ATTACHES ? parts.contains(Part.ATTACHMENTS) : step.role() != Role.CHECKS) {
                    layers.add(new Layer(Layer.Kind.GOAL, project.files(step.task()), ""));
                }
            }
        }
        return layers;
    }

    private List<Layer> ofKit(Phase phase, Set<Part> parts) {
        JavaLibrary library = model.library;
        return switch (phase) {
            case PROCESS_RESOURCES -> List.of(dirs(project.files(library.main.processResources), "classes"));
            case COMPILE -> compiled(library.main, "classes", "generated-sources/annotations");
            case PROCESS_TEST_RESOURCES -> List.of(dirs(project.files(library.tests.processResources), "test-classes"));
            case TEST_COMPILE -> compiled(library.tests, "test-classes", "generated-test-sources/test-annotations");
            case TEST -> results(List.of(library.test), List.of(), "surefire-reports");
            case PACKAGE ->
                kitPacks()
                        ? List.of(new Layer(Layer.Kind.FILE, project.files(model.archive()), model.archiveName()))
                        : List.of();
            case INTEGRATION_TEST ->
                parts.contains(Part.INTEGRATION_RESULTS) && !integrationTests.isEmpty()
                        ? results(integrationTests, List.of(library.test), "failsafe-reports")
                        : List.of();
            default -> List.of();
        };
    }

    private List<Layer> compiled(SourceSet set, String classes, String generated) {
        return List.of(
                dirs(collectedResources.getOrDefault(set, project.files()), classes),
                dirs(set.compiledClasses, classes),
                dirs(project.files(set.compileJava.flatMap(task -> task.generatedSourcesDir)), generated));
    }

    /** The layers with the tasks' test reports and coverage data. JaCoCo's data files can be concatenated into one. */
    private List<Layer> results(
            List<TaskProvider<? extends Test>> tasks, List<TaskProvider<? extends Test>> earlier, String into) {
        FileCollection reports = project.files();
        FileCollection outputs = project.files();
        tasks.forEach(task -> reports.from(task.flatMap(test -> test.resultsDir)));
        Stream.concat(earlier.stream(), tasks.stream()).forEach(outputs::from);
        return List.of(
                dirs(reports, into),
                new Layer(
                        Layer.Kind.FILE, outputs.filter(file -> file.toString().endsWith(".exec")), "jacoco.exec"));
    }

    private static Layer dirs(FileCollection files, String into) {
        return new Layer(Layer.Kind.DIRECTORIES, files, into);
    }
}
