package kit.runner.engine.outputs;

import java.nio.file.Path;

/** An output file or directory whose place is settled. */
public record Output(String name, Path path, boolean directory, boolean inBuildDir) {}
