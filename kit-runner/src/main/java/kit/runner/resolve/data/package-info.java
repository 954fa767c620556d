/**
 * The requests and results of dependency resolution, as plain data. It uses only {@code kit.api}, so that a build with
 * stored resolutions need not load Maven's classes.
 */
@NullMarked
package kit.runner.resolve.data;

import org.jspecify.annotations.NullMarked;
