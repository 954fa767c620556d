/**
 * The primitives that kit's files are made of: counted lists, logs of records, files with a checksum, and XML. It
 * knows the layout of no single file, and builds cannot use it.
 */
@NullMarked
package kit.api.format;

import org.jspecify.annotations.NullMarked;
