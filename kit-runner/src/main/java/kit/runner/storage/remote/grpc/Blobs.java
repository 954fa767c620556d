package kit.runner.storage.remote.grpc;

import com.google.common.io.ByteSource;
import com.google.common.io.MoreFiles;
import com.google.protobuf.MessageLite;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.grpc.generated.Api;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** Content to upload, by digest. */
final class Blobs {
    final Map<Api.Digest, ByteSource> sources = new LinkedHashMap<>();

    static Api.Digest digest(Hash hash, long size) {
        return Api.Digest.newBuilder().setHash(hash.hex()).setSize(size).build();
    }

    static Api.Digest digest(byte[] bytes) {
        return digest(Hasher.of(bytes), bytes.length);
    }

    Api.Digest add(byte[] bytes) {
        return add(digest(bytes), ByteSource.wrap(bytes));
    }

    Api.Digest add(MessageLite message) {
        return add(message.toByteArray());
    }

    Api.Digest add(RemoteAction.File file) {
        return add(digest(file.hash(), file.size()), MoreFiles.asByteSource(file.path()));
    }

    /** Every server has the empty blob. */
    private Api.Digest add(Api.Digest digest, ByteSource source) {
        if (digest.getSize() > 0) {
            sources.putIfAbsent(digest, source);
        }
        return digest;
    }

    /** Divides digests into batches that fit the limit with their framing. One that does not fit alone is a batch too. */
    static List<List<Api.Digest>> batches(Collection<Api.Digest> digests, long limit) {
        List<List<Api.Digest>> batches = new ArrayList<>();
        long room = 0;
        for (Api.Digest digest : digests) {
            if (framed(digest) > room) {
                batches.add(new ArrayList<>());
                room = limit;
            }
            batches.get(batches.size() - 1).add(digest);
            room -= framed(digest);
        }
        return batches;
    }

    static long framed(Api.Digest digest) {
        return digest.getSize() + 100;
    }
}
