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
    /** Whether the output is optional. It then has no default path, and exists only if the property is set. */
    boolean optional() default false;
}
