package kit.quality.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.WorkerJob;

/** One run of Checkstyle. Files are reported by their paths from {@code root}. */
record CheckstyleJob(List<Path> files, Path config, Map<String, String> properties, String encoding, Path root)
        implements WorkerJob<CheckstyleJob.Result> {
    /** @param read the other files that the configuration names */
    record Result(List<String> errors, List<String> warnings, String report, List<Path> read) implements Serializable {}

    @Override
    public Result run() {
        return new CheckstyleRun(this).run();
    }
}
