package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an object whose own annotated members are inputs and outputs of the task, or a provider, list or map of such
 * objects. A {@link CopySpec} is one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Nested {
    /** Whether the property may have no value. */
    boolean optional() default false;

    /** Whether all the object's input files are treated as {@code skipWhenEmpty}. */
    boolean skipWhenEmpty() default false;
}
