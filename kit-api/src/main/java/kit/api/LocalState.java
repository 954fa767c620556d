package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a path where a task keeps private state between runs. Unless it is set, it is {@code build/<task>/<field>}.
 * Other tasks do not see it as an output, and it is removed when the task's outputs come from the cache.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface LocalState {
    /** Whether it is cached with the outputs instead. It must then not contain the checkout's location. */
    boolean cached() default false;
}
