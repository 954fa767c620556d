package kit.ship.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import kit.api.WorkerJob;

/** One run of Boot's repackager. */
record BootJarJob(Path plainJar, List<Nested> libraries, String mainClass, Path archive) implements WorkerJob<Boolean> {
    /** The coordinates are a group, a name and a version, or none for a jar of this build. */
    record Nested(String name, Path file, List<String> coordinates, boolean unpack) implements Serializable {}

    @Override
    public Boolean run() throws Exception {
        BootRepackager.run(this);
        return true;
    }
}
