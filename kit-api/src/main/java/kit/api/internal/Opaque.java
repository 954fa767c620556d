package kit.api.internal;

/** Marks a provider that is a handle on something live. A lambda that captures one does not have its value as an input. */
public interface Opaque {}
