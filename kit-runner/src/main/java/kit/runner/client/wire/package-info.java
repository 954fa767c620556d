/** What the thin client and the resident process say to each other, and how they find each other.
 * The client loads all of it on every run, so it uses no library and no lambda. */
@NullMarked
package kit.runner.client.wire;

import org.jspecify.annotations.NullMarked;
