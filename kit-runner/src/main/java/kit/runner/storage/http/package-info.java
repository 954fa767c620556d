/**
 * The rules that all of kit's HTTP clients share: which certificates a build trusts, and where credentials may go. It
 * uses only {@code kit.api}.
 */
@NullMarked
package kit.runner.storage.http;

import org.jspecify.annotations.NullMarked;
