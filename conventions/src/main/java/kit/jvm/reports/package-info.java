/** Tasks that report on several test tasks at once: the coverage report and the overview of test results. */
@NullMarked
package kit.jvm.reports;

import org.jspecify.annotations.NullMarked;
