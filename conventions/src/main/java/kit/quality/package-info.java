/** Conventions that check a build's code and report on it. Of kit they use only the public API and the test reports. */
@NullMarked
package kit.quality;

import org.jspecify.annotations.NullMarked;
