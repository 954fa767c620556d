/** Changes a Build.java's text and leaves the rest of it, comments and layout too, as it was.
 * It uses javac's parser, which gives exact offsets and reads all that the running JDK compiles. */
@NullMarked
package kit.compiler.edit;

import org.jspecify.annotations.NullMarked;
