package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a path whose file a task writes. Unless it is set, it is {@code build/<task>/<field>}. Its parent directory is
 * made before the task runs.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface OutputFile {
    /** Whether the property has no default, and the task no such output unless it is set. */
    boolean optional() default false;
}
