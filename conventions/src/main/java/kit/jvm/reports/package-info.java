/** Tasks that report on several test tasks at once. */
@NullMarked
package kit.jvm.reports;

import org.jspecify.annotations.NullMarked;
