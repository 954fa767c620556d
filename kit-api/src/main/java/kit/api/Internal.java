package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a member of a task that does not affect its outputs. Tasks that it carries are not scheduled. On a field of any
 * other class, static ones included, it excludes the field's value from the up-to-date check of actions that use it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Internal {}
