package kit.runner.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import kit.api.internal.CodeFailure;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Hash} from parts. Each string goes in with its length, so that no two lists of parts run together. */
public final class Hasher {
    private static final MessageDigest PROTOTYPE = CodeFailure.call(() -> MessageDigest.getInstance("SHA-256"));

    /** Shared by the hashes of a few short parts, for which creating a digest would cost more than the hashing. */
    private static final ThreadLocal<MessageDigest> FOR_ONE_CALL = ThreadLocal.withInitial(Hasher::newDigest);

    private static final int MOST_BUFFERED = 1 << 13;

    private byte[] buffer = new byte[192];
    private int buffered;
    private @Nullable MessageDigest digest;

    public static MessageDigest newDigest() {
        return (MessageDigest) CodeFailure.call(PROTOTYPE::clone);
    }

    /** The plain SHA-256 of the stream's bytes. */
    public static Hash of(InputStream in, long expectedSize) throws IOException {
        MessageDigest digest = newDigest();
        byte[] buffer = new byte[(int) Math.max(512, Math.min(expectedSize + 1, 1 << 16))];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            digest.update(buffer, 0, read);
        }
        return Hash.of(digest.digest());
    }

    /** The plain SHA-256 of the bytes. */
    public static Hash of(byte[] bytes) {
        return Hash.of(FOR_ONE_CALL.get().digest(bytes));
    }

    public Hasher add(int number) {
        makeRoom(Integer.BYTES);
        put(number, Integer.BYTES);
        return this;
    }

    public Hasher add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        makeRoom(Integer.BYTES + bytes.length);
        put(bytes.length, Integer.BYTES);
        System.arraycopy(bytes, 0, buffer, buffered, bytes.length);
        buffered += bytes.length;
        return this;
    }

    public Hasher add(Hash hash) {
        makeRoom(4 * Long.BYTES);
        put(hash.a(), Long.BYTES);
        put(hash.b(), Long.BYTES);
        put(hash.c(), Long.BYTES);
        put(hash.d(), Long.BYTES);
        return this;
    }

    private void put(long number, int bytes) {
        for (int shift = (bytes - 1) * Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            buffer[buffered++] = (byte) (number >> shift);
        }
    }

    private void makeRoom(int bytes) {
        if (buffered + bytes > MOST_BUFFERED) {
            digest = digest == null ? newDigest() : digest;
            digest.update(buffer, 0, buffered);
            buffered = 0;
        }
        if (buffered + bytes > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, buffered + bytes));
        }
    }

    /** Returns the hash of the parts, and resets this hasher. */
    public Hash finish() {
        MessageDigest last = digest == null ? FOR_ONE_CALL.get() : digest;
        last.update(buffer, 0, buffered);
        buffered = 0;
        return Hash.of(last.digest());
    }
}
