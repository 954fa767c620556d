package kit.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import kit.api.internal.CodeFailure;

/**
 * SHA-256 over a list of parts, each prefixed with its length so that different lists never hash the same bytes. It
 * runs in every build, including one with nothing to do, so it does not load Guava.
 */
final class Digests {
    private final MessageDigest digest = CodeFailure.call(() -> MessageDigest.getInstance("SHA-256"));

    Digests add(String text) {
        return add(text.getBytes(UTF_8));
    }

    Digests add(byte[] bytes) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        digest.update(bytes);
        return this;
    }

    String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
