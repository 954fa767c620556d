/**
 * Hashes files, trees and classpaths, which is how kit knows that something changed. It uses {@code kit.api.format} and
 * {@code kit.api.tree}.
 */
@NullMarked
package kit.runner.storage.snapshot;

import org.jspecify.annotations.NullMarked;
