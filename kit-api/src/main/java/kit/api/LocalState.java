package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a path where a task keeps notes between runs. Unless it is set, it is {@code build/<task>/<field>}. It is no
 * output to other tasks, and is removed when the task's outputs come from the cache.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface LocalState {
    /** Whether it is cached with the outputs instead. It must then hold nothing of the checkout's location. */
    boolean cached() default false;
}
