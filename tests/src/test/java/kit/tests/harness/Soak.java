package kit.tests.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;

/** A test that only {@code mvn verify -Psoak} runs. A small seeded sample of it must stand beside it as an ordinary test. */
@Tag("soak")
@Timeout(value = 4, unit = TimeUnit.HOURS)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Soak {}
