/** Describes a build to IDEs, and writes that as IntelliJ IDEA's and Eclipse's files, which VS Code reads too.
 * It reads a session's projects, and changes only its own entries in files that the user shares with it. */
@NullMarked
package kit.runner.tooling.ide;

import org.jspecify.annotations.NullMarked;
