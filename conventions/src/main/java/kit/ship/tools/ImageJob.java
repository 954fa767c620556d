package kit.ship.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.WorkerJob;
import org.jspecify.annotations.Nullable;

/**
 * One run of Jib.
 *
 * @param layers each layer's files, by their paths in the image
 * @param tar where to write the image; null to push it
 */
record ImageJob(
        ImageSettings settings,
        @Nullable Path baseFile,
        Map<String, Map<String, Path>> layers,
        List<String> entrypoint,
        Access access,
        @Nullable Path tar)
        implements WorkerJob<String> {
    /** A login is a user and a password, or empty. */
    record Access(
            List<String> baseLogin,
            List<String> login,
            Path dockerConfig,
            Path baseCache,
            Path scratch,
            boolean offline)
            implements Serializable {}

    @Override
    public String run() throws Exception {
        return JibRun.run(this);
    }
}
