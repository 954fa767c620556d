package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import kit.runner.storage.remote.grpc.generated.Api;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** Fetches blobs into files, and checks each against its digest. */
final class Downloads {
    private static final int STREAMS_AT_ONCE = 8;

    private final Calls calls;
    private final long batchBytes;
    private final ExecutorService threads;
    private final AtomicLong received = new AtomicLong();

    Downloads(Calls calls, long batchBytes, ExecutorService threads) {
        this.calls = calls;
        this.batchBytes = batchBytes;
        this.threads = threads;
    }

    static String resource(String instance, String kind, Api.Digest digest) {
        return (instance.isEmpty() ? "" : instance + "/") + kind + "/" + digest.getHash() + "/" + digest.getSize();
    }

    static StatusException damaged(String finding) {
        return Status.DATA_LOSS.withDescription(finding).asException();
    }

    long received() {
        return received.get();
    }

    /** Writes each blob to its files, whose directories exist. */
    void fetch(ListMultimap<Api.Digest, Path> wanted) throws StatusException, InterruptedException, IOException {
        Map<Api.Digest, Path> first = new LinkedHashMap<>();
        for (Map.Entry<Api.Digest, Path> entry : wanted.entries()) {
            if (!entry.getKey().getHash().matches("[0-9a-f]{64}")
                    || entry.getKey().getSize() < 0) {
                throw damaged("it named a digest that is no SHA-256");
            }
            if (entry.getKey().getSize() == 0) {
                write(entry.getKey(), new byte[0], entry.getValue());
            } else {
                first.putIfAbsent(entry.getKey(), entry.getValue());
            }
        }
        Queue<Api.Digest> streamed = new ConcurrentLinkedQueue<>();
        for (List<Api.Digest> batch : Blobs.batches(
                first.keySet().stream()
                        .sorted(Comparator.comparingLong(Api.Digest::getSize))
                        .toList(),
                batchBytes)) {
            if (batch.size() == 1 || !calls.server().readsBatches.get() || !batch(batch, first)) {
                streamed.addAll(batch);
            }
        }
        streamAll(streamed, first);
        for (Map.Entry<Api.Digest, Path> entry : first.entrySet()) {
            received.addAndGet(entry.getKey().getSize());
            for (Path copy : Iterables.skip(wanted.get(entry.getKey()), 1)) {
                Files.copy(entry.getValue(), copy);
            }
        }
    }

    /** False if the server lacks the call. */
    private boolean batch(List<Api.Digest> digests, Map<Api.Digest, Path> files)
            throws StatusException, InterruptedException, IOException {
        Api.Digests request = Api.Digests.newBuilder()
                .setInstance(calls.instance())
                .addAllDigests(digests)
                .build();
        Map<Api.Digest, Api.Blob> blobs = new HashMap<>();
        try {
            long bytes = digests.stream().mapToLong(Blobs::framed).sum();
            calls.retrying(() -> calls.once(Methods.BATCH_READ, request, bytes))
                    .getBlobsList()
                    .forEach(blob -> blobs.put(blob.getDigest(), blob));
        } catch (StatusException e) {
            if (e.getStatus().getCode() != Status.Code.UNIMPLEMENTED) {
                throw e;
            }
            calls.server().readsBatches.set(false);
            return false;
        }
        for (Api.Digest digest : digests) {
            Api.Blob blob = blobs.getOrDefault(digest, Api.Blob.getDefaultInstance());
            Calls.require(blob.getStatus());
            write(digest, blob.getData().toByteArray(), requireNonNull(files.get(digest)));
        }
        return true;
    }

    private static void write(Api.Digest digest, byte[] bytes, Path file) throws StatusException, IOException {
        requireSame(digest, Blobs.digest(bytes));
        Files.write(file, bytes);
    }

    private static void requireSame(Api.Digest expected, Api.Digest found) throws StatusException {
        if (!expected.equals(found)) {
            throw damaged("it gave content that does not match its digest");
        }
    }

    /** Several at a time, since each costs a round trip. */
    private void streamAll(Queue<Api.Digest> queue, Map<Api.Digest, Path> files)
            throws StatusException, InterruptedException {
        Callable<Boolean> drain = () -> {
            try {
                for (Api.Digest next = queue.poll(); next != null; next = queue.poll()) {
                    Api.Digest digest = next;
                    calls.retrying(() -> stream(digest, requireNonNull(files.get(digest))));
                }
                return true;
            } finally {
                queue.clear();
            }
        };
        try {
            for (Future<Boolean> helper :
                    threads.invokeAll(Collections.nCopies(Math.min(STREAMS_AT_ONCE, queue.size()), drain))) {
                helper.get();
            }
        } catch (ExecutionException e) {
            Throwables.throwIfInstanceOf(requireNonNull(e.getCause()), StatusException.class);
            Throwables.throwIfUnchecked(e.getCause());
            throw new IllegalStateException(e);
        }
    }

    private boolean stream(Api.Digest digest, Path file) throws StatusException, InterruptedException {
        MessageDigest sum = Hasher.newDigest();
        long size = 0;
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), sum);
                Call<Api.Name, Api.ReadResponse> call = calls.start(Methods.READ)) {
            call.ask(Api.Name.newBuilder()
                    .setName(resource(calls.instance(), "blobs", digest))
                    .build());
            long largestChunk = Math.min(digest.getSize(), 1 << 20);
            int empty = 0;
            for (Api.ReadResponse chunk = call.next(largestChunk); chunk != null; chunk = call.next(largestChunk)) {
                size += chunk.getData().size();
                empty += chunk.getData().isEmpty() ? 1 : 0;
                if (size > digest.getSize() || empty > 100) {
                    throw damaged("it gave more than a blob holds");
                }
                chunk.getData().writeTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        requireSame(digest, Blobs.digest(Hash.of(sum.digest()), size));
        return true;
    }
}
