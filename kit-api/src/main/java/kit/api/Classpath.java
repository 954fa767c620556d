package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link FileCollection} of jars and class directories. Order, content and a jar's name without its version count; locations, and the times and
 * order of the entries in jars that the build makes, do not.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Classpath {
    /** Whether the property may have no value. */
    boolean optional() default false;

    /** Whether the task is skipped, and its outputs removed, when all inputs marked so have no files. */
    boolean skipWhenEmpty() default false;

    /**
     * Whether only what a compiler sees counts: no resources, method bodies or private members. The names of private
     * fields do count in a class with supertypes, whose fields they may hide. So do the parameter names that a subclass can copy.
     */
    boolean apiOnly() default false;
}
