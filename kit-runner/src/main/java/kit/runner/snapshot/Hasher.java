package kit.runner.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import kit.api.internal.CodeFailure;

/** Builds a {@link Hash} from parts. Each string goes in with its length, so that no two lists of parts run together. */
public final class Hasher {
    private static final MessageDigest PROTOTYPE = CodeFailure.call(() -> MessageDigest.getInstance("SHA-256"));

    private final MessageDigest digest = newDigest();

    public static MessageDigest newDigest() {
        return (MessageDigest) CodeFailure.call(PROTOTYPE::clone);
    }

    /** The plain SHA-256 of the stream's bytes. */
    public static Hash of(InputStream in, long expectedSize) throws IOException {
        Hasher hasher = new Hasher();
        byte[] buffer = new byte[(int) Math.max(512, Math.min(expectedSize + 1, 1 << 16))];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            hasher.digest.update(buffer, 0, read);
        }
        return hasher.finish();
    }

    /** The plain SHA-256 of the bytes. */
    public static Hash of(byte[] bytes) {
        return Hash.of(new Hasher().digest.digest(bytes));
    }

    public Hasher add(int number) {
        digest.update(new byte[] {(byte) (number >> 24), (byte) (number >> 16), (byte) (number >> 8), (byte) number});
        return this;
    }

    public Hasher add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        add(bytes.length);
        digest.update(bytes);
        return this;
    }

    public Hasher add(Hash hash) {
        digest.update(hash.bytes());
        return this;
    }

    public Hash finish() {
        return Hash.of(digest.digest());
    }
}
