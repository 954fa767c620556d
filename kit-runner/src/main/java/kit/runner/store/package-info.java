/** The append-only log that kit's state files are made of. It uses only the JDK and knows nothing of what records mean. */
@NullMarked
package kit.runner.store;

import org.jspecify.annotations.NullMarked;
