package kit.runner.engine.declarations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Condition;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskInputs;
import kit.api.TaskOutputs;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Producer;
import kit.api.internal.TaskDefinition;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.FileSet;
import kit.api.internal.files.PathNode;
import kit.api.internal.values.ScalarSetting;
import kit.api.internal.values.Setting;
import kit.api.tree.Patterns;
import org.jspecify.annotations.Nullable;

/** The inputs and outputs that were declared through a task's {@code inputs()} and {@code outputs()}. */
public final class AdHocDeclarations {
    private final Owner owner;
    private final Producer task;
    private final ActionReports run;
    private final List<Declared> members = new ArrayList<>(0);
    private final List<TaskDefinition.Guard> upToDateConditions = new ArrayList<>(0);
    private final List<TaskDefinition.Guard> cacheConditions = new ArrayList<>(0);

    private Patterns observed = Patterns.ALL;
    private @Nullable Provider<Boolean> partialAccepted;

    private @Nullable Provider<? extends Collection<Path>> onlyWritten;
    private boolean cacheable;
    private boolean createsDirectories = true;
    private boolean keepsPrevious;
    private boolean reusesPrevious;
    private boolean differBetweenRuns;

    public AdHocDeclarations(Owner owner, Producer task, ActionReports run) {
        this.run = run;
        this.owner = owner;
        this.task = task;
    }

    public TaskInputs inputs() {
        return new Inputs();
    }

    /** {@code all} stands for all of the task's output files. */
    public TaskOutputs outputs(FileNode all) {
        return new Outputs(all);
    }

    List<Declared> members() {
        return members;
    }

    public List<TaskDefinition.Guard> upToDateConditions() {
        return upToDateConditions;
    }

    /** Chooses the files whose reads count, by their paths from the project's directory. */
    public Patterns observed() {
        return observed;
    }

    public boolean acceptsPartial() {
        return partialAccepted != null && partialAccepted.getOrElse(false);
    }

    private void requireRunning(String call, String advice) {
        if (!task.isRunning()) {
            throw new BuildException(call + " was called outside the actions of task " + task.path() + "\n" + advice);
        }
    }

    public @Nullable Provider<? extends Collection<Path>> onlyWritten() {
        return onlyWritten;
    }

    public boolean isCacheable() {
        return cacheable;
    }

    /** All of them must hold for the task to use the cache. */
    public List<TaskDefinition.Guard> cacheConditions() {
        return cacheConditions;
    }

    public boolean createsDirectories() {
        return createsDirectories;
    }

    public boolean keepsPrevious() {
        return keepsPrevious;
    }

    public boolean reusesPrevious() {
        return reusesPrevious;
    }

    public boolean differBetweenRuns() {
        return differBetweenRuns;
    }

    private void declare(String name, Role role, Object holder) {
        owner.beforeChange(role.isInput() ? "the inputs" : "the outputs");
        members.removeIf(member -> member.role() == Role.VALUE
                && role == Role.VALUE
                && member.name().equals(name));
        members.add(new Declared(name, MemberAnnotation.required(role), holder, owner.dir(), Origin.here()));
    }

    /** Files have no names of their own, so they are numbered. */
    private void declareFiles(Role role, Object holder) {
        long number = members.stream()
                        .filter(member -> member.role().isInput() == role.isInput())
                        .count()
                + 1;
        declare((role.isInput() ? "input " : "output ") + number, role, holder);
    }

    private final class Inputs implements TaskInputs {
        private TaskInputs add(Role role, Object holder) {
            declareFiles(role, holder);
            return this;
        }

        @Override
        public TaskInputs file(String path) {
            return file(Path.of(path));
        }

        @Override
        public TaskInputs file(Path path) {
            return add(Role.FILE, path);
        }

        @Override
        public TaskInputs file(Provider<Path> path) {
            return add(Role.FILE, path);
        }

        @Override
        public TaskInputs dir(String path) {
            return dir(Path.of(path));
        }

        @Override
        public TaskInputs dir(Path path) {
            return add(Role.DIRECTORY, path);
        }

        @Override
        public TaskInputs dir(Provider<Path> path) {
            return add(Role.DIRECTORY, path);
        }

        @Override
        public TaskInputs files(String... paths) {
            return add(Role.FILES, new FileSet(owner.dir()).from(paths));
        }

        @Override
        public TaskInputs files(FileSource... sources) {
            return add(Role.FILES, new FileSet(owner.dir()).from(sources));
        }

        @Override
        public <T> TaskInputs property(String name, T value) {
            declare(name, Role.VALUE, value);
            return this;
        }

        @Override
        public TaskInputs property(String name, Provider<?> value) {
            Setting<Object> computedOnce = new ScalarSetting<>();
            computedOnce.implicitDefault(value);
            declare(name, Role.VALUE, computedOnce);
            return this;
        }

        @Override
        public TaskInputs optionalProperty(String name, Provider<?> value) {
            return property(name, value.<List<?>>map(List::of).orElse(List.of()));
        }

        @Override
        public TaskInputs optionalFile(Provider<Path> path) {
            return add(Role.FILES, new FileSet(owner.dir(), new PathNode(path, owner.dir(), false)));
        }

        @Override
        public TaskInputs discovered(Path path) {
            requireRunning("inputs().discovered(...)", "For a file that is known beforehand, use inputs().file(...).");
            run.discover(List.of(owner.dir().resolve(path).normalize()));
            return this;
        }

        @Override
        public TaskInputs discoveredVariable(String name) {
            requireRunning(
                    "inputs().discoveredVariable(...)",
                    "For a variable that is known beforehand, use inputs().property(name, project.environment(name)).");
            run.recorder().variable(name);
            return this;
        }

        @Override
        public Set<Path> observedElsewhere(String report) {
            requireRunning("inputs().observedElsewhere(...)", "Call it from the action that ran the JVM.");
            return run.recorder().report(report);
        }

        @Override
        public Optional<String> hashExcept(FileCollection... inputs) {
            requireRunning("inputs().hashExcept(...)", "The inputs are hashed only when the task is about to run.");
            return run.hashExcept(Arrays.asList(inputs)::contains);
        }

        @Override
        public TaskInputs ignore(String... patterns) {
            owner.beforeChange("the inputs");
            observed = observed.excluding(patterns);
            return this;
        }
    }

    private final class Outputs implements TaskOutputs {
        private final FileNode all;

        Outputs(FileNode all) {
            this.all = all;
        }

        private TaskOutputs add(Role role, Object holder) {
            declareFiles(role, holder);
            return this;
        }

        private TaskOutputs change(Runnable change) {
            owner.beforeChange("the outputs");
            change.run();
            return this;
        }

        @Override
        public TaskOutputs file(String path) {
            return file(Path.of(path));
        }

        @Override
        public TaskOutputs file(Path path) {
            return add(Role.OUTPUT_FILE, path);
        }

        @Override
        public TaskOutputs file(Provider<Path> path) {
            return add(Role.OUTPUT_FILE, path);
        }

        @Override
        public TaskOutputs dir(String path) {
            return dir(Path.of(path));
        }

        @Override
        public TaskOutputs dir(Path path) {
            return add(Role.OUTPUT_DIRECTORY, path);
        }

        @Override
        public TaskOutputs dir(Provider<Path> path) {
            return add(Role.OUTPUT_DIRECTORY, path);
        }

        @Override
        public TaskOutputs files(String... paths) {
            Arrays.stream(paths).forEach(this::file);
            return this;
        }

        @Override
        public FileCollection all() {
            return new FileSet(owner.dir(), all);
        }

        @Override
        public TaskOutputs upToDateWhen(Condition<? super Task> condition) {
            return upToDateWhen("its upToDateWhen condition holds", condition);
        }

        @Override
        public TaskOutputs upToDateWhen(String reason, Condition<? super Task> condition) {
            return change(() -> upToDateConditions.add(new TaskDefinition.Guard(reason, condition, Origin.here())));
        }

        @Override
        public TaskOutputs cacheable() {
            return change(() -> cacheable = true);
        }

        @Override
        public TaskOutputs cacheIf(String reason, Condition<? super Task> condition) {
            change(() -> cacheConditions.add(new TaskDefinition.Guard(reason, condition, Origin.here())));
            return cacheable();
        }

        @Override
        public TaskOutputs doNotCreateDirectories() {
            return change(() -> createsDirectories = false);
        }

        @Override
        public TaskOutputs keepPrevious() {
            return change(() -> keepsPrevious = true);
        }

        @Override
        public TaskOutputs reusePrevious() {
            return change(() -> reusesPrevious = true);
        }

        @Override
        public TaskOutputs differBetweenRuns() {
            return change(() -> differBetweenRuns = true);
        }

        @Override
        public TaskOutputs markPartial() {
            requireRunning("outputs().markPartial()", "For a task that is never up to date, use upToDateWhen(...).");
            run.markPartial();
            return this;
        }

        @Override
        public TaskOutputs acceptPartial(Provider<Boolean> accepted) {
            return change(() -> partialAccepted = accepted);
        }

        @Override
        public TaskOutputs writesOnly(Provider<? extends Collection<Path>> paths) {
            return change(() -> onlyWritten = paths);
        }
    }
}
