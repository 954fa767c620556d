/**
 * What differs between Linux, macOS and Windows. No other package asks which system it runs on. The client and the
 * built-in conventions use this package too, and builds cannot.
 */
@NullMarked
package kit.api.platform;

import org.jspecify.annotations.NullMarked;
