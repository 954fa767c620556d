package kit.runner.console;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The user's standard streams, wherever they are. All methods may be called from any thread. */
public interface Terminal {
    void out(byte[] bytes);

    void err(byte[] bytes);

    InputStream in();

    /** Runs a program with the streams themselves, and returns its exit code. An interrupt ends it. */
    int runInForeground(List<String> command, Path workingDir, Map<String, String> environment)
            throws InterruptedException;
}
