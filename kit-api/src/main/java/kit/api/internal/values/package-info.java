/** The providers and properties behind {@code kit.api}. They know tasks only as {@code Producer}s. */
@NullMarked
package kit.api.internal.values;

import org.jspecify.annotations.NullMarked;
