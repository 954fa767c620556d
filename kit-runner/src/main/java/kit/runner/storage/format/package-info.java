/**
 * The append-only log and the list encoding that kit's state files are made of. It uses only the JDK, and knows
 * nothing of what records mean.
 */
@NullMarked
package kit.runner.storage.format;

import org.jspecify.annotations.NullMarked;
