package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * The message of Bazel's remote API that {@code /ac/} holds, as far as kit uses it: one output file, whose digest names
 * the entry in {@code /cas/}. Its fields are {@code output_files = 2 {path = 1, digest = 2 {hash = 1, size_bytes = 2}}}.
 */
public record ActionResult(String sha256, long size) {
    private static final int VARINT = 0;
    private static final int FIXED_64 = 1;
    private static final int BYTES = 2;
    private static final int FIXED_32 = 5;

    public byte[] encode() {
        ByteArrayOutputStream digest = field(new ByteArrayOutputStream(), 1, sha256.getBytes(UTF_8));
        writeVarint(digest, 2 << 3 | VARINT);
        writeVarint(digest, size);
        ByteArrayOutputStream file =
                field(field(new ByteArrayOutputStream(), 1, "outputs.kit".getBytes(UTF_8)), 2, digest.toByteArray());
        return field(new ByteArrayOutputStream(), 2, file.toByteArray()).toByteArray();
    }

    /** Empty for anything else. A server may add fields, which are passed over. */
    public static Optional<ActionResult> decode(byte[] message) {
        try {
            ByteBuffer digest = nested(nested(ByteBuffer.wrap(message), 2), 2);
            String hash = UTF_8.decode(nested(digest.duplicate(), 1)).toString();
            long size = readVarint(seek(digest, 2 << 3 | VARINT));
            return hash.matches("[0-9a-f]{64}") && size > 0
                    ? Optional.of(new ActionResult(hash, size))
                    : Optional.empty();
        } catch (BufferUnderflowException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static ByteArrayOutputStream field(ByteArrayOutputStream out, int number, byte[] content) {
        writeVarint(out, (long) number << 3 | BYTES);
        writeVarint(out, content.length);
        out.writeBytes(content);
        return out;
    }

    private static void writeVarint(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    private static long readVarint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private static ByteBuffer nested(ByteBuffer in, int number) {
        return take(in, readVarint(seek(in, number << 3 | BYTES)));
    }

    private static ByteBuffer take(ByteBuffer in, long length) {
        ByteBuffer part = in.slice(in.position(), Math.toIntExact(length));
        in.position(in.position() + part.remaining());
        return part;
    }

    /** Moves to just after the tag. */
    private static ByteBuffer seek(ByteBuffer in, int wanted) {
        for (long tag = readVarint(in); tag != wanted; tag = readVarint(in)) {
            switch ((int) (tag & 7)) {
                case VARINT -> readVarint(in);
                case FIXED_64 -> take(in, 8);
                case BYTES -> take(in, readVarint(in));
                case FIXED_32 -> take(in, 4);
                default -> throw new IllegalArgumentException();
            }
        }
        return in;
    }
}
