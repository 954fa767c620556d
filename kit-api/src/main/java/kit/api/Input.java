package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a value that a task's result depends on: a string, number, boolean, enum, path, date, or a record, list, set
 * or map of these, either plain or in a {@link Provider}. Of a path only the name counts, not the content.
 * A value that holds the checkout's location, as any absolute path does, keeps checkouts from sharing cache entries.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Input {
    /** Whether the property may have no value. */
    boolean optional() default false;
}
