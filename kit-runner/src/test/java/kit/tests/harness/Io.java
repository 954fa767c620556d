package kit.tests.harness;

import java.util.concurrent.Callable;
import kit.api.internal.CodeFailure;

/** Lets lambdas and helpers do file work without declaring it. */
public final class Io {
    @FunctionalInterface
    public interface Work {
        void run() throws Exception;
    }

    private Io() {}

    public static <T> T get(Callable<T> work) {
        return CodeFailure.call(work);
    }

    public static void run(Work work) {
        CodeFailure.run(Work::run, work);
    }
}
