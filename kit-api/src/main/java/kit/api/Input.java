package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a value that a task's result depends on: a string, number, boolean, enum, path, date, or a record, list, set or
 * map of these, either plain or in a {@link Provider}. For a path, only the path itself is tracked and not the file's
 * content. A value that contains the checkout's location, such as an absolute path, prevents other checkouts from using
 * the cache entry.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Input {
    /** Whether the property may have no value. */
    boolean optional() default false;
}
