/** Creates directories and deletes trees, without following links. It uses only {@code kit.api}. */
@NullMarked
package kit.runner.storage.disk;

import org.jspecify.annotations.NullMarked;
