package kit.runner.storage.remote.grpc;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Iterables;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.remote.grpc.generated.Api;

/** One action on one server: the action cache first, else the upload and the execution, and then the download. */
final class ActionRun {
    private static final int ATTEMPTS = 4;
    private static final Set<Status.Code> LOST_BLOB =
            EnumSet.of(Status.Code.FAILED_PRECONDITION, Status.Code.NOT_FOUND, Status.Code.DATA_LOSS);

    /** An action with its messages. */
    record Prepared(RemoteAction action, Api.Digest digest, Blobs blobs) {
        static Prepared of(RemoteAction action, RemoteSettings settings) {
            Blobs blobs = new Blobs();
            return new Prepared(action, ActionMessages.add(action, settings, blobs), blobs);
        }
    }

    private final Calls calls;
    private final Prepared prepared;
    private final Uploads uploads;
    private final Downloads downloads;
    private final long batchBytes;
    private Duration transfer = Duration.ZERO;
    private long sent;

    ActionRun(Calls calls, Prepared prepared, Uploads uploads, ExecutorService threads)
            throws StatusException, InterruptedException {
        this.calls = calls;
        this.prepared = prepared;
        this.uploads = uploads;
        // A megabyte keeps memory flat, and lies below gRPC's usual limit for a message.
        long limit = calls.server().capabilities(calls).getCache().getMaxBatchBytes();
        batchBytes = Math.min(limit > 0 ? limit : Long.MAX_VALUE, 1 << 20)
                - calls.instance().length();
        downloads = new Downloads(calls, batchBytes, threads);
    }

    RemoteOutcome execute(Path dir) throws StatusException, InterruptedException {
        boolean mayBeCached = prepared.action().caching() == RemoteAction.Caching.LOAD_AND_STORE;
        for (int failures = 1; ; failures++) {
            Optional<Api.Result> cached = mayBeCached ? lookUp() : Optional.empty();
            if (cached.isEmpty()) {
                upload();
            }
            try {
                Api.ExecuteResponse response = cached.isPresent()
                        ? Api.ExecuteResponse.newBuilder()
                                .setResult(cached.get())
                                .setCached(true)
                                .build()
                        : run(!mayBeCached);
                download(response.getResult(), dir);
                return outcome(response);
            } catch (StatusException e) {
                // Servers report a lost blob with different codes, so any transient failure leads to a new upload.
                if (failures >= ATTEMPTS
                        || !(LOST_BLOB.contains(e.getStatus().getCode()) || Calls.mayPass(e))
                        || calls.server().failed.get()) {
                    throw e;
                }
                uploads.forget(prepared.blobs());
                mayBeCached = false;
            }
        }
    }

    /** A failure is not taken from the cache, since it may not happen again. */
    Optional<Api.Result> lookUp() throws StatusException, InterruptedException {
        try {
            return Optional.of(calls.unary(Methods.GET_RESULT, resultRequest().build()))
                    .filter(result -> result.getExitCode() == 0);
        } catch (StatusException e) {
            if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Api.ResultRequest.Builder resultRequest() {
        return Api.ResultRequest.newBuilder().setInstance(calls.instance()).setAction(prepared.digest());
    }

    private void upload() throws StatusException, InterruptedException {
        Stopwatch time = Stopwatch.createStarted();
        sent += uploads.ensure(calls, prepared.blobs(), batchBytes);
        transfer = transfer.plus(time.elapsed());
    }

    private Api.ExecuteResponse run(boolean skipCache) throws StatusException, InterruptedException {
        Api.ExecuteResponse response = new Operation(
                        calls,
                        Api.ExecuteRequest.newBuilder()
                                .setInstance(calls.instance())
                                .setAction(prepared.digest())
                                .setSkipCacheLookup(skipCache)
                                .build())
                .await();
        Calls.require(response.getStatus());
        if (!response.hasResult()
                || (response.getCached() && response.getResult().getExitCode() != 0)) {
            throw Status.ABORTED.withDescription("it did not run the action").asException();
        }
        return response;
    }

    private void download(Api.Result result, Path dir) throws StatusException, InterruptedException {
        Stopwatch time = Stopwatch.createStarted();
        try {
            new ResultFiles(prepared.action(), dir, downloads).fetch(result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        transfer = transfer.plus(time.elapsed());
    }

    private RemoteOutcome outcome(Api.ExecuteResponse response) {
        Api.Timing timing = response.getCached()
                ? Api.Timing.getDefaultInstance()
                : response.getResult().getTiming();
        Duration queued = timing.hasQueued() && timing.hasWorkerStart()
                ? Duration.ofSeconds(
                        timing.getWorkerStart().getSeconds()
                                - timing.getQueued().getSeconds(),
                        timing.getWorkerStart().getNanos() - timing.getQueued().getNanos())
                : Duration.ZERO;
        return new RemoteOutcome(
                response.getResult().getExitCode(),
                calls.server().address + (timing.getWorker().isEmpty() ? "" : " (" + timing.getWorker() + ")"),
                response.getCached(),
                queued.isNegative() ? Duration.ZERO : queued,
                transfer,
                sent,
                downloads.received());
    }

    /** Whether the file now holds the action's only output, from the action cache. */
    boolean fetchOnlyOutput(Path file, long limit) throws StatusException, InterruptedException {
        Optional<Api.Digest> digest = lookUp().filter(result -> result.getFilesCount() == 1)
                .map(result -> result.getFiles(0).getDigest())
                .filter(found -> found.getSize() <= limit);
        try {
            if (digest.isPresent()) {
                downloads.fetch(ImmutableListMultimap.of(digest.get(), file));
            }
            return digest.isPresent();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (StatusException e) {
            if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
                return false;
            }
            throw e;
        }
    }

    /** Stores the file as the action's only output. The specification wants the action in the store first. */
    boolean storeOnlyOutput(RemoteAction.File file) throws StatusException, InterruptedException {
        Api.OutputFile.Builder output = Api.OutputFile.newBuilder()
                .setPath(Iterables.getOnlyElement(prepared.action().outputFiles()))
                .setDigest(prepared.blobs().add(file));
        upload();
        calls.unary(
                Methods.UPDATE_RESULT,
                resultRequest()
                        .setResult(Api.Result.newBuilder().addFiles(output))
                        .build());
        return true;
    }
}
