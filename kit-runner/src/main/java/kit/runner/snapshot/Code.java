package kit.runner.snapshot;

/** Marks an input value as code: it is hashed with the plain values that it holds, and anything else in it is passed over. */
public record Code(Object object) {}
