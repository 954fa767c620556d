/** The tasks behind the shipping conventions, and their code for the worker. It is not public API. */
@NullMarked
package kit.ship.tools;

import org.jspecify.annotations.NullMarked;
