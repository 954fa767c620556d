/**
 * The link between the API and whatever runs a build: who owns a value, which line changed it, and how a task is
 * configured. Nothing here or below is API, and builds cannot see it.
 */
@NullMarked
package kit.api.internal;

import org.jspecify.annotations.NullMarked;
