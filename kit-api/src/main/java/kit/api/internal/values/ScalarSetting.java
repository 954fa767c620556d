package kit.api.internal.values;

/** A property with a single value. */
public final class ScalarSetting<T> extends Setting<T> {}
