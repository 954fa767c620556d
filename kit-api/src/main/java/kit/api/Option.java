package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets the command line set a task's property: {@code kit run say --who=you}. The property holds a string, number,
 * boolean, enum or path, or is a list or set of these, for which the option can be repeated.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Option {
    /** The name after the two dashes. By default {@code failFast} is {@code --fail-fast}. */
    String value() default "";

    /** What {@code kit explain} says about it. */
    String description() default "";
}
