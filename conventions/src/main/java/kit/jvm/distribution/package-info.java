/** What a convention needs in order to pack an application in a layout of its own: its libraries' names, and its start scripts. */
@NullMarked
package kit.jvm.distribution;

import org.jspecify.annotations.NullMarked;
