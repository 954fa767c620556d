package kit.maven;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kit.api.FileCollection;
import kit.api.Project;
import kit.api.Provider;
import kit.api.TaskProvider;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;
import kit.jvm.Test;
import kit.maven.files.GoalResult;
import kit.tasks.Lifecycle;

/**
 * Passes the goals' results to kit's own tasks. Each task that collects results is registered only once a goal needs
 * it.
 */
final class Connections {
    private final MavenModel model;
    private final Steps steps;
    private final Project project;
    private final JavaLibrary library;
    private final Lifecycle lifecycle;
    private final Set<String> registered = new HashSet<>();
    private final FileCollection archive;
    private Provider<Boolean> afterEarlyGoals = Provider.of(true);

    Connections(MavenModel model, Steps steps) {
        this.model = model;
        this.steps = steps;
        project = model.project();
        library = model.library;
        lifecycle = project.apply(Lifecycle.class);
        archive = project.files(FileCollection.lazy(model::archive));
    }

    void connect(Steps.Step step) {
        Phase phase = step.phase();
        boolean checks = step.role() == Steps.Role.CHECKS || phase.isForTests() || phase.isAfter(Phase.PACKAGE);
        (checks ? lifecycle.check : lifecycle.assemble).configure(task -> task.dependsOn(step.task()));
        if (step.role() == Steps.Role.CHECKS || phase == Phase.TEST) {
            return;
        }
        if (!phase.isForTests()) {
            collectAttachments(phase.isAfter(Phase.PACKAGE));
        }
        if (phase.isAfter(Phase.PACKAGE)) {
            return;
        }
        if (phase == Phase.PACKAGE) {
            if (step.role() != Steps.Role.ATTACHES) {
                replaceArchive();
            }
            return;
        }
        if (!phase.isAfter(Phase.GENERATE_RESOURCES)) {
            afterEarlyGoals = afterEarlyGoals.zip(step.task().flatMap(goal -> goal.directory), (done, dir) -> done);
            model.goalProperties.set(
                    afterEarlyGoals.map(done -> GoalResult.of(steps.goalsThrough(Phase.GENERATE_RESOURCES))
                            .additions(model.places())
                            .properties()));
            library.main.processResources.configure(task -> task.dependsOn(step.task()));
        }
        if (!phase.isAfter(Phase.PROCESS_RESOURCES)) {
            collectSources(library.main, "mavenSources", Phase.PROCESS_RESOURCES);
        }
        if (!phase.isAfter(Phase.PROCESS_TEST_RESOURCES)) {
            collectSources(library.tests, "mavenTestSources", Phase.PROCESS_TEST_RESOURCES);
            replaceOutput(library.tests, "mavenTestClasses", "test-classes", Phase.PROCESS_TEST_CLASSES);
        }
        if (phase.isForTests()) {
            replaceOutput(library.tests, "mavenTestClasses", "test-classes", Phase.PROCESS_TEST_CLASSES);
        } else {
            replaceOutput(library.main, "mavenClasses", "classes", Phase.PREPARE_PACKAGE);
        }
        if (phase.isBetween(Phase.GENERATE_TEST_SOURCES, Phase.GENERATE_TEST_RESOURCES)) {
            library.tests.processResources.configure(task -> task.dependsOn(step.task()));
        }
    }

    private static Steps.Part[] partsFor(Phase last) {
        return last.isForTests() ? new Steps.Part[] {Steps.Part.TEST_CLASSES} : new Steps.Part[0];
    }

    private void collectSources(SourceSet set, String name, Phase last) {
        if (!registered.add(name)) {
            return;
        }
        TaskProvider<CollectSources> collect = project.tasks().register(name, CollectSources.class, task -> {
            task.description("Gathers the " + set.name() + " sources and resources that Maven's goals add.");
            task.gather(model, () -> steps.goalsThrough(last, partsFor(last)), last.isForTests());
        });
        Provider<Path> dir = collect.flatMap(task -> task.destination);
        set.derivedJava.from(FileCollection.of(collect.flatMap(task -> task.destination.map(done -> task.roots()))));
        set.compileJava.configure(task -> task.classpath.from(dir.map(all -> all.resolve(CollectSources.CLASSES))));
        steps.collectedResources(set, project.files(dir.map(all -> all.resolve(CollectSources.RESOURCES))));
    }

    private void replaceOutput(SourceSet set, String name, String dir, Phase last) {
        if (registered.add(name)) {
            set.postProcess(project.tasks()
                    .register(name, CollectClasses.class, task -> {
                        task.description(
                                "Gathers the " + set.name() + " classes and resources as Maven's goals leave them.");
                        task.gather(() -> steps.through(last, partsFor(last)), dir);
                    })
                    .flatMap(task -> task.destination));
        }
    }

    /**
     * Writes kit's own archive elsewhere, and registers the task that collects the goals' version of it. {@code kit run
     * jar} still produces the finished archive.
     */
    private void replaceArchive() {
        if (!registered.add("package")) {
            return;
        }
        TaskProvider<CollectArchive> collect = project.tasks().register("package", CollectArchive.class, task -> {
            task.group("build").description("Puts the archive into build/libs as Maven's goals leave it.");
            task.gather(model, () -> steps.through(Phase.PACKAGE));
        });
        model.archive().configure(task -> {
            task.destination.defaultTo(project.buildDir().resolve("maven/plain"));
            task.onlyIf("no goal makes the archive", unused -> steps.kitPacks()).finalizedBy(collect);
        });
        lifecycle.assemble.configure(task -> task.dependsOn(collect));
        Provider<Path> artifact = collect.flatMap(task -> task.artifact);
        archive.clear().from(artifact);
        if (model.archive().name().equals(library.jar.name())) {
            library.postProcessJar(artifact);
        }
    }

    /**
     * Registers the task that collects attached artifacts. Goals after the phase {@code package} wait for the tests, so
     * their artifacts ({@code late}) get a separate task.
     */
    private void collectAttachments(boolean late) {
        String name = late ? "verifiedAttachments" : "attachments";
        if (!registered.add(name)) {
            return;
        }
        TaskProvider<CollectAttachments> collect = project.tasks().register(name, CollectAttachments.class, task -> {
            task.group("build").description("Puts the other archives that Maven's goals make into build/libs.");
            task.gather(
                    model,
                    () -> steps.through(late ? Phase.VERIFY : Phase.PACKAGE, Steps.Part.ATTACHMENTS),
                    () -> late ? steps.through(Phase.PACKAGE, Steps.Part.ATTACHMENTS) : List.of());
        });
        (late ? lifecycle.check : lifecycle.assemble).configure(task -> task.dependsOn(collect));
        if (late || !registered.contains("verifiedAttachments")) {
            Provider<CollectAttachments> done = collect.flatMap(task -> task.destination.map(dir -> task));
            model.published.defaultTo(done.map(CollectAttachments::artifacts));
            model.publishedPom.defaultTo(done.map(CollectAttachments::pomText));
        }
    }

    void connectIntegration(TaskProvider<? extends Test> tests) {
        steps.integrationTests().add(tests);
        FileCollection after = steps.tasksOf(Phase.POST_INTEGRATION_TEST);
        tests.configure(task -> {
            FileCollection product =
                    FileCollection.lazy(() -> steps.archiveFitsAClasspath() ? archive : library.main.output);
            task.classpath.clear().from(library.tests.output, product, library.tests.runtimeScope);
            task.dependsOn(archive, steps.tasksOf(Phase.PRE_INTEGRATION_TEST))
                    .finalizedBy(after)
                    .shouldRunAfter(library.test);
        });
        lifecycle.check.configure(task -> task.dependsOn(tests));
    }
}
