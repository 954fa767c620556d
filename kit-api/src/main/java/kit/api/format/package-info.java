/**
 * The primitives that kit's files are made of: counted lists, logs of records, files with a checksum, and XML. It does
 * not know the layout of any particular file, and builds cannot use it.
 */
@NullMarked
package kit.api.format;

import org.jspecify.annotations.NullMarked;
