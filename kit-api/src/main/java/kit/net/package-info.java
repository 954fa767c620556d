/** HTTP for build code, through the client that kit itself uses. */
@NullMarked
package kit.net;

import org.jspecify.annotations.NullMarked;
