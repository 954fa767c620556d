package kit.compiler.lint;

import kit.api.internal.Origin;

/** A mistake, or a use of an incubating name, at a line. The message has the cause on its first line and the fix on its second. */
public record Finding(Origin origin, String message) {}
