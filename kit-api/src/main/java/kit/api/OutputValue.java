package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link Property} that the task's action sets: a string, number, boolean, enum, path, or a record, list, set
 * or map of these. It is stored with the task's other outputs, and a task that takes it as an input depends on this
 * task.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface OutputValue {
    /** Whether the action may leave it unset. */
    boolean optional() default false;
}
