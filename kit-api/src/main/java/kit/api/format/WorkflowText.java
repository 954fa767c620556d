package kit.api.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * Keeps text from being taken for a workflow command by the runner of GitHub Actions. That looks for {@code ::} after the white space
 * at the start of a line, and for {@code ##[} anywhere; both get a space. One object follows one stream, which may come in pieces.
 */
public final class WorkflowText {
    /** The property that is set while a build runs on GitHub Actions. */
    public static final String ON_GITHUB = "kit.githubActions";

    /** Whether the line so far is blank. Bytes beyond ASCII count, since they may be Unicode's white space. */
    private boolean blank = true;

    private boolean leadingColon;
    private int hashes;

    public static String inert(String text) {
        return new String(new WorkflowText().inert(text.getBytes(UTF_8)), UTF_8);
    }

    /** The next piece of the stream. */
    public byte[] inert(byte[] piece) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(piece.length);
        for (byte next : piece) {
            if ((next == ':' && leadingColon) || (next == '[' && hashes >= 2)) {
                out.write(' ');
            }
            out.write(next);
            leadingColon = blank && next == ':';
            hashes = next == '#' ? hashes + 1 : 0;
            blank = next == '\n' || next == '\r' || (blank && next <= ' ');
        }
        return out.toByteArray();
    }
}
