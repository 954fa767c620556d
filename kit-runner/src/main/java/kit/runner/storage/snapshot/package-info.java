/**
 * Hashes files, trees and classpaths, which is how kit knows that something changed. It uses {@code format} and the
 * API's file walker.
 */
@NullMarked
package kit.runner.storage.snapshot;

import org.jspecify.annotations.NullMarked;
