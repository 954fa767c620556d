package kit.compose;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import kit.stability.Incubating;

/**
 * Marks a convention whose subclasses may be applied to a project that has it already. Its constructor then runs again, and must
 * take over the first object's settings and tasks, which {@code whenApplied} finds. A {@code whenApplied} for the marked
 * class sees only the first object. Subclasses do not inherit the mark.
 *
 * @since 0.3.0
 */
@Incubating
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Extensible {}
