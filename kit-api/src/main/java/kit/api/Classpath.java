package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link FileCollection} of jars and class directories. The task reruns when their order or content changes, or
 * a jar's name apart from its version. Their locations are ignored, as are the timestamps and order of entries in jars
 * that the build makes.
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
     * Whether only API changes rerun the task, so that resources, method bodies and private members are ignored. Two
     * things still count: the names of private fields in a class with supertypes, since they may hide inherited fields,
     * and the parameter names that a subclass can copy.
     */
    boolean apiOnly() default false;
}
