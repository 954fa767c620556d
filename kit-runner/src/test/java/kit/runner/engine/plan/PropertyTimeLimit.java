package kit.runner.engine.plan;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import kit.tests.limits.TimeLimit;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives jqwik's properties a {@link TimeLimit}, since Jupiter's does not reach them. jqwik finds it as a service. */
public final class PropertyTimeLimit implements AroundPropertyHook {
    private final long seconds;

    public PropertyTimeLimit() {
        this(300);
    }

    PropertyTimeLimit(long seconds) {
        this.seconds = seconds;
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        CompletableFuture<Boolean> inTime = new CompletableFuture<>();
        CompletableFuture<TimeLimit.Overrun> overrun = inTime.completeOnTimeout(false, seconds, TimeUnit.SECONDS)
                .thenApply(ended -> ended ? null : new TimeLimit.Overrun().stop(context.extendedLabel()));
        PropertyExecutionResult result = property.execute();
        inTime.complete(true);
        Optional.ofNullable(overrun.join()).ifPresent(TimeLimit.Overrun::close);
        return result;
    }
}
