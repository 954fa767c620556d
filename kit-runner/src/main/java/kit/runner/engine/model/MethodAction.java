package kit.runner.engine.model;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import kit.api.Action;
import kit.api.Task;

/**
 * A {@code @TaskAction} method as one of the task's actions. The executor calls {@link #invoke}, to pass {@code
 * InputChanges} to a method that takes them.
 */
public record MethodAction(Method method) implements Action<Task> {
    public boolean wantsChanges() {
        return method.getParameterCount() == 1;
    }

    @Override
    public void run(Task task) throws Exception {
        invoke(task);
    }

    public void invoke(Task task, Object... arguments) throws Exception {
        try {
            method.invoke(task, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
