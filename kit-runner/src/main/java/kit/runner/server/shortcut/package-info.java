/**
 * Does the next run's configuration and checks between builds, and keeps the results for as long as what they read is
 * unchanged.
 *
 * <p>After a run, a {@code Preparation} configures the same request again and checks its tasks without running any. That
 * gives a {@code RunTable}. A second one gives a {@code PreparedModel}. Both run in the {@code Background}, under a {@code
 * Supervision} that lets them change nothing. The next run asks {@code Shortcuts} what of this still holds.
 */
@NullMarked
package kit.runner.server.shortcut;

import org.jspecify.annotations.NullMarked;
