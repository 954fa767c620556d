package kit.testkit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a JUnit test a {@link SampleBuild}: a copy of {@code src/test/samples/<name>} in a temporary directory. The
 * sample's Build.java sees the conventions under test without a {@code @Uses}.
 *
 * <pre>
 * &#64;Test
 * &#64;SampleProject("basic")
 * void greetsOnce(SampleBuild build) {
 *     assertEquals(Outcome.EXECUTED, build.run("greet").outcome(":greet"));
 *     assertEquals(Outcome.UP_TO_DATE, build.run("greet").outcome(":greet"));
 * }
 * </pre>
 *
 * <p>On a class it applies to every test, and each gets its own copy. A {@code @BeforeEach} method may take the copy as
 * a parameter too.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(SampleExtension.class)
public @interface SampleProject {
    /** The sample's directory below {@code src/test/samples}. By default the project is empty, for the test to write. */
    String value() default "";
}
