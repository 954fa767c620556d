package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a directory that a task writes into. Unless it is set, it is {@code build/<task>/<field>}. It is made before the
 * task runs. Tasks may share one: each owns the files that it wrote.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface OutputDirectory {
    /** Whether the output is optional. It then has no default path, and exists only if the property is set. */
    boolean optional() default false;
}
