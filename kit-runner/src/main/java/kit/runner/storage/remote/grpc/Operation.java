package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Stopwatch;
import io.grpc.Status;
import io.grpc.StatusException;
import java.time.Duration;
import kit.runner.storage.remote.grpc.generated.Api;

/** One execution on a server, followed across dropped streams. */
final class Operation {
    private static final Duration FOR_CANCELLING = Duration.ofSeconds(1);

    private final Calls calls;
    private final Api.ExecuteRequest request;
    private final Stopwatch time = Stopwatch.createStarted();
    private String name = "";
    private boolean heard;

    Operation(Calls calls, Api.ExecuteRequest request) {
        this.calls = calls;
        this.request = request;
    }

    /** The response may hold a failure. An execution that kit gives up on is cancelled. */
    Api.ExecuteResponse await() throws StatusException, InterruptedException {
        Api.Operation done = null;
        try {
            for (int failures = 1; done == null; failures++) {
                heard = false;
                try {
                    done = follow();
                } catch (StatusException e) {
                    failures = recover(e, failures);
                }
            }
        } finally {
            if (done == null) {
                cancel();
            }
        }
        Calls.require(done.getError());
        if (!done.getResponse().getTypeUrl().endsWith(".ExecuteResponse")) {
            throw Status.INTERNAL
                    .withDescription("it ended an execution without a response")
                    .asException();
        }
        return done.getResponse().getValue();
    }

    /**
     * Prepares to reconnect, and returns the new failure count. The count restarts if the server was heard from, since
     * a proxy may cut a long execution's stream any number of times.
     */
    private int recover(StatusException failure, int failures) throws StatusException, InterruptedException {
        if (failure.getStatus().getCode() == Status.Code.NOT_FOUND && !name.isEmpty()) {
            name = "";
            throw Status.ABORTED.withDescription("it lost an execution").asException();
        }
        requireTimeLeft();
        int counted = heard ? 1 : failures;
        calls.backOff(failure, counted);
        return counted;
    }

    private Api.Operation follow() throws StatusException, InterruptedException {
        try (Call<?, Api.Operation> call = name.isEmpty()
                ? calls.start(Methods.EXECUTE).ask(request)
                : calls.start(Methods.WAIT)
                        .ask(Api.Name.newBuilder().setName(name).build())) {
            while (true) {
                // A running program gives no sign, so the server is asked whether it is still there.
                while (!awaitNews(call)) {
                    requireTimeLeft();
                    calls.capabilities();
                    heard = true;
                }
                Api.Operation update = call.next(0);
                if (update == null) {
                    throw Status.UNAVAILABLE
                            .withDescription("it ended an execution's stream early")
                            .asException();
                }
                if (update.getDone()) {
                    return update;
                }
                name = update.getName();
                heard |= !name.isEmpty();
                requireTimeLeft();
            }
        }
    }

    /** If interrupted, waits briefly for the operation's name, which is needed to cancel the operation. */
    private boolean awaitNews(Call<?, Api.Operation> call) throws InterruptedException {
        try {
            return call.awaitNews(calls.server().settings.patience());
        } catch (InterruptedException e) {
            try {
                if (name.isEmpty() && call.awaitNews(FOR_CANCELLING)) {
                    name = requireNonNullElse(call.next(0), Api.Operation.getDefaultInstance())
                            .getName();
                }
            } catch (StatusException ended) {
                e.addSuppressed(ended);
            }
            throw e;
        }
    }

    private void requireTimeLeft() throws StatusException {
        Duration limit = calls.server().settings.actionTimeout();
        if (time.elapsed().compareTo(limit) > 0) {
            throw Status.DEADLINE_EXCEEDED
                    .withDescription("an action has not ended after " + limit.toSeconds()
                            + " s, the limit in kit.remote.actionTimeoutSeconds")
                    .asException();
        }
    }

    private void cancel() {
        if (name.isEmpty()) {
            return;
        }
        try (Call<Api.Name, Api.Name> call = calls.start(Methods.CANCEL)) {
            call.ask(Api.Name.newBuilder().setName(name).build()).awaitNews(FOR_CANCELLING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (StatusException e) {
            // The server has failed, and its own timeout ends the program.
        }
    }
}
