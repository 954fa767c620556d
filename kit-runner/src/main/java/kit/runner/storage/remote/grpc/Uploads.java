package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.io.ByteSource;
import com.google.common.util.concurrent.SettableFuture;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import kit.api.internal.CodeFailure;
import kit.runner.storage.remote.grpc.generated.Api;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** Puts blobs into the servers' store. Each is asked about once in a build, however many actions need it at a time. */
final class Uploads {
    private static final int DIGESTS_A_CALL = 10_000;
    private static final int CHUNK_BYTES = 64 << 10;

    /** For each blob, whether it reached the store. */
    private final Map<Api.Digest, SettableFuture<Boolean>> known = new ConcurrentHashMap<>();

    /** Returns once the store has all the blobs, with the bytes that this call sent. */
    long ensure(Calls calls, Blobs blobs, long batchBytes) throws StatusException, InterruptedException {
        long sent = 0;
        for (Collection<Api.Digest> open = blobs.sources.keySet(); !open.isEmpty(); ) {
            SettableFuture<Boolean> mine = SettableFuture.create();
            List<Api.Digest> own = new ArrayList<>();
            Map<Api.Digest, SettableFuture<Boolean>> others = new HashMap<>();
            for (Api.Digest digest : open) {
                Optional.ofNullable(known.putIfAbsent(digest, mine))
                        .ifPresentOrElse(other -> others.put(digest, other), () -> own.add(digest));
            }
            try {
                sent += upload(calls, own, blobs, batchBytes);
                mine.set(true);
            } finally {
                if (!mine.isDone()) {
                    own.forEach(digest -> known.remove(digest, mine));
                    mine.set(false);
                }
            }
            open = new ArrayList<>();
            for (Map.Entry<Api.Digest, SettableFuture<Boolean>> other : others.entrySet()) {
                if (!await(other.getValue())) {
                    open.add(other.getKey());
                }
            }
        }
        return sent;
    }

    private static boolean await(Future<Boolean> upload) throws InterruptedException {
        try {
            return upload.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For when the store may have lost them. */
    void forget(Blobs blobs) {
        blobs.sources
                .keySet()
                .forEach(digest -> known.computeIfPresent(digest, (unused, upload) -> upload.isDone() ? null : upload));
    }

    private static long upload(Calls calls, List<Api.Digest> digests, Blobs blobs, long batchBytes)
            throws StatusException, InterruptedException {
        Set<Api.Digest> missing = new HashSet<>();
        for (List<Api.Digest> part : Lists.partition(digests, DIGESTS_A_CALL)) {
            missing.addAll(calls.unary(
                            Methods.FIND_MISSING,
                            Api.Digests.newBuilder()
                                    .setInstance(calls.instance())
                                    .addAllDigests(part)
                                    .build())
                    .getDigestsList());
        }
        // Sort by size, so that a large blob does not split a batch of small ones.
        List<Api.Digest> wanted = digests.stream()
                .filter(missing::contains)
                .sorted(Comparator.comparingLong(Api.Digest::getSize))
                .toList();
        for (List<Api.Digest> batch : Blobs.batches(wanted, batchBytes)) {
            Api.Digest first = batch.get(0);
            calls.retrying(() -> Blobs.framed(first) > batchBytes
                    ? stream(calls, first, requireNonNull(blobs.sources.get(first)))
                    : batch(calls, batch, blobs));
        }
        return wanted.stream().mapToLong(Api.Digest::getSize).sum();
    }

    private static boolean batch(Calls calls, List<Api.Digest> digests, Blobs blobs)
            throws StatusException, InterruptedException {
        Api.BatchUpdateRequest.Builder request =
                Api.BatchUpdateRequest.newBuilder().setInstance(calls.instance());
        for (Api.Digest digest : digests) {
            ByteSource source = requireNonNull(blobs.sources.get(digest));
            byte[] bytes =
                    CodeFailure.call(() -> source.slice(0, digest.getSize() + 1).read());
            requireUnchanged(digest, Blobs.digest(bytes), source);
            request.addBlobs(Api.Blob.newBuilder().setDigest(digest).setData(UnsafeByteOperations.unsafeWrap(bytes)));
        }
        Api.BatchUpdateRequest whole = request.build();
        for (Api.Updated blob : calls.once(Methods.BATCH_UPDATE, whole, whole.getSerializedSize())
                .getBlobsList()) {
            Calls.require(blob.getStatus());
        }
        return true;
    }

    private static boolean stream(Calls calls, Api.Digest digest, ByteSource source)
            throws StatusException, InterruptedException {
        String resource = Downloads.resource(calls.instance(), "uploads/" + UUID.randomUUID() + "/blobs", digest);
        MessageDigest sum = Hasher.newDigest();
        try (InputStream in = new DigestInputStream(source.openStream(), sum);
                Call<Api.WriteRequest, Api.WriteResponse> call = calls.start(Methods.WRITE)) {
            // A server that has the blob by now may answer before the end.
            boolean wanted = true;
            for (long offset = 0; wanted && offset < digest.getSize(); offset += CHUNK_BYTES) {
                byte[] chunk = in.readNBytes((int) Math.min(CHUNK_BYTES, digest.getSize() - offset));
                boolean last = offset + CHUNK_BYTES >= digest.getSize();
                if (last || chunk.length < CHUNK_BYTES) {
                    requireUnchanged(digest, Blobs.digest(Hash.of(sum.digest()), offset + chunk.length), source);
                }
                wanted = call.send(Api.WriteRequest.newBuilder()
                        .setResource(offset == 0 ? resource : "")
                        .setOffset(offset)
                        .setFinish(last)
                        .setData(UnsafeByteOperations.unsafeWrap(chunk))
                        .build());
            }
            call.endRequests();
            long committed = call.only(Math.min(digest.getSize(), 1 << 20)).getCommittedSize();
            if (committed != digest.getSize()) {
                throw Status.ABORTED
                        .withDescription("it kept " + committed + " of a blob's " + digest.getSize() + " bytes")
                        .asException();
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Not every server checks, and other content under this digest would spoil its store for all. */
    private static void requireUnchanged(Api.Digest expected, Api.Digest found, ByteSource source) {
        if (!expected.equals(found)) {
            throw new UncheckedIOException(new IOException("a file changed while it was being sent: " + source));
        }
    }
}
