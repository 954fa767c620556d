package kit.maven.wire;

import java.io.File;
import java.io.Serializable;
import java.util.Set;

/**
 * What a goal did with the files below the root project, and with its environment.
 *
 * @param complete false if it started a program, or could not be observed
 */
public record Accesses(
        Set<File> read, Set<File> listed, Set<File> probed, Set<File> written, Set<String> variables, boolean complete)
        implements Serializable {}
