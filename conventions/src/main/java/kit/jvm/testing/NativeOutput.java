package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.collect.EvictingQueue;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import kit.api.format.WorkflowText;
import kit.jdk.launch.ChildJvm;

/** Follows what a test JVM writes to its real standard streams. That goes to the console if asked, or else to the report. */
final class NativeOutput {
    private static final int KEPT_LINES = 25;
    private static final int KEPT_LINE_LENGTH = 1000;

    private final List<Path> files;
    private final long[] positions = new long[2];
    private final boolean show;
    private final List<WorkflowText> filters;
    private final Spool.Log log;
    private final Queue<String> lastLines = EvictingQueue.create(KEPT_LINES);

    NativeOutput(Path dir, boolean show, boolean onGitHub, Spool.Log log) {
        filters = onGitHub ? List.of(new WorkflowText(), new WorkflowText()) : List.of();
        files = List.of(ChildJvm.outputFile(dir), ChildJvm.errorFile(dir));
        this.show = show;
        this.log = log;
    }

    /** Takes in what was written since the last call. */
    void catchUp() throws IOException {
        for (int i = 0; i < files.size(); i++) {
            long end = files.get(i).toFile().length();
            if (positions[i] < end) {
                try (InputStream in = new FileInputStream(files.get(i).toFile())) {
                    in.skipNBytes(positions[i]);
                    for (long left = end - positions[i]; left > 0; left -= 1 << 16) {
                        take(in.readNBytes((int) Math.min(left, 1 << 16)), i);
                    }
                }
                positions[i] = end;
            }
        }
    }

    private void take(byte[] bytes, int stream) throws IOException {
        if (show) {
            (stream == 0 ? System.out : System.err)
                    .write(filters.isEmpty() ? bytes : filters.get(stream).inert(bytes));
        } else {
            log.append(bytes);
            new String(bytes, UTF_8)
                    .lines()
                    .forEach(line -> lastLines.add(Ascii.truncate(line, KEPT_LINE_LENGTH, "...")));
        }
    }

    /** The last lines that were not shown, which may explain a crash. */
    String lastLines() {
        return String.join("\n", lastLines);
    }
}
