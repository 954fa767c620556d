/**
 * The thin client: finds the build, reaches or starts its resident process, and relays streams and the exit code. Every
 * class that it loads slows every run, so it uses only {@code wire}, {@code settings} and a few classes of
 * {@code kit.api.platform}, and no lambda.
 */
@NullMarked
package kit.runner.client;

import org.jspecify.annotations.NullMarked;
