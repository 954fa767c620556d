package kit.runner.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import kit.tests.harness.Io;
import net.jqwik.api.Example;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

class PropertyTimeLimitTest {
    @Example
    void jqwikAppliesItToEveryProperty() {
        assertThat(new Throwable().getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(PropertyTimeLimit.class.getName()));
    }

    @Example
    void aPropertyThatOverrunsFailsWithItsThreads() {
        assertThatThrownBy(() -> new PropertyTimeLimit(1).aroundProperty(mock(PropertyLifecycleContext.class), () -> {
                    Io.run(() -> new ProcessBuilder("sleep", "600").start().waitFor());
                    return null;
                }))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("aPropertyThatOverruns", "sleep 600");
    }
}
