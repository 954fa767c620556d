package kit.runner.engine.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import kit.api.Action;
import kit.api.Condition;
import kit.api.Task;
import kit.api.TaskCollection;
import kit.api.internal.CodeFailure;
import kit.api.internal.Producer;
import kit.api.internal.files.FileNode;
import kit.api.tree.Root;

/** The tasks of a project that a filter chooses. */
class TaskView<T extends Task> implements TaskCollection<T>, FileNode {
    private final ProjectModel project;
    private final Predicate<TaskSlot<?>> filter;

    TaskView(ProjectModel project, Predicate<TaskSlot<?>> filter) {
        this.project = project;
        this.filter = filter;
    }

    public final ProjectModel project() {
        return project;
    }

    /** In the order of registration. */
    public final List<TaskSlot<?>> slots() {
        return project.tasks().all().stream().filter(filter).toList();
    }

    @Override
    public final <S extends T> TaskCollection<S> withType(Class<S> type) {
        return new TaskView<>(project, filter.and(slot -> type.isAssignableFrom(slot.type())));
    }

    @Override
    public final TaskCollection<T> matching(Condition<String> name) {
        return new TaskView<>(project, filter.and(slot -> CodeFailure.test(name, slot.name())));
    }

    @Override
    public final void configureEach(Action<? super T> action) {
        project.tasks().add(TaskRule.of(project, false, filter, action));
    }

    @Override
    public final void whenConfigured(Action<? super T> action) {
        project.tasks().add(TaskRule.of(project, true, filter, action));
    }

    @Override
    public final List<String> names() {
        return slots().stream().map(TaskSlot::name).toList();
    }

    @Override
    public final void visitProducers(Consumer<Producer> visitor) {
        slots().forEach(visitor);
    }

    @Override
    public final void collect(Purpose purpose, Consumer<Root> roots) {
        slots().forEach(slot -> slot.collect(purpose, roots));
    }
}
