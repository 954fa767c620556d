/**
 * All that kit keeps between builds: file hashes, task records and the build cache. It knows tasks only by their paths,
 * and of the runner it uses only {@code client.settings}.
 */
@NullMarked
package kit.runner.storage;

import org.jspecify.annotations.NullMarked;
