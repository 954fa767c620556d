package kit.stability;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a name that may change or go in the next release. On a type, it covers the type's members and nested types. Every
 * other public name of kit keeps working in all later releases, and never becomes incubating.
 *
 * <p>{@code kit lint} lists the lines that use such a name. A team can mark the classes in its {@code build-logic/} too:
 *
 * <pre>{@code
 * public class Deployment extends Convention {
 *     @Incubating
 *     public final Property<Integer> canaryPercent = Property.empty();
 * }
 * }</pre>
 *
 * @since 0.3.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Incubating {}
