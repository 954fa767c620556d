/** Creates directories, with a clear error where a file is in the way. It uses only {@code kit.api}. */
@NullMarked
package kit.runner.storage.disk;

import org.jspecify.annotations.NullMarked;
