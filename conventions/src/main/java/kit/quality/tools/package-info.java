/** The tasks that run the formatters and Checkstyle, and their code for the worker. It uses {@code kit.api}, and is not public API. */
@NullMarked
package kit.quality.tools;

import org.jspecify.annotations.NullMarked;
