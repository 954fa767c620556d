/**
 * Emulates Maven's build directory: lays out what earlier steps made, and collects what a goal changed. It uses
 * {@code kit.api} and {@code kit.maven.wire}, and is not public API.
 */
@NullMarked
package kit.maven.files;

import org.jspecify.annotations.NullMarked;
