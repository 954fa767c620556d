package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link FileCollection} that a task reads. The task reruns when their order, paths or content change. The
 * files need not exist.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface InputFiles {
    /** Whether the property may have no value. */
    boolean optional() default false;

    /** Whether the task is skipped, and its outputs removed, when all inputs marked so have no files. */
    boolean skipWhenEmpty() default false;
}
