package kit.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts jars on a Build.java's classpath: conventions that a team shares, or any library that the build's own code
 * calls.
 *
 * <pre>
 * &#64;Uses({"com.acme:acme-conventions:1.2", "tools/generator.jar"})
 * public class Build implements BuildScript {
 *     public void configure(Project project) {
 *         project.apply(AcmeJava.class);
 *     }
 * }
 * </pre>
 *
 * <p>Subprojects see the same classes, and {@code build-logic/} sees the root project's jars. kit reads the annotation
 * before it compiles the file, so each value is a string literal, a constant of the class {@code Build}, or a
 * concatenation of those.
 */
@Documented
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Uses {
    /**
     * Coordinates ({@code group:name:version}), which bring their dependencies and are recorded in {@code kit.lock}, or
     * paths of jars, relative to this Build.java.
     */
    String[] value();

    /**
     * Where to look for coordinates, in order: URLs, paths relative to this Build.java, or {@code "central"}, the
     * default.
     */
    String[] repositories() default "central";
}
