package kit.api;

import kit.api.internal.values.ScalarSetting;

/**
 * A setting: a provider that can be given a value or another provider. The properties of tasks and conventions are
 * locked when the plan is complete, and a task's are computed once, just before it runs.
 *
 * <pre>{@code
 * public final Property<String> greeting = Property.withDefault("Hello");
 * }</pre>
 */
public interface Property<T> extends Provider<T> {
    /** A property with no value. */
    static <T> Property<T> empty() {
        return new ScalarSetting<>();
    }

    /** A property that has this value until another is set. */
    static <T> Property<T> withDefault(T value) {
        return Property.<T>empty().defaultTo(value);
    }

    /** A property that follows this provider until a value is set. */
    static <T> Property<T> withDefault(Provider<? extends T> provider) {
        return Property.<T>empty().defaultTo(provider);
    }

    /**
     * Sets the value.
     *
     * @throws BuildException if the property is locked
     * @throws NullPointerException if the value is null
     */
    void set(T value);

    /**
     * Follows the provider from now on. If the provider is absent, so is this property: the default is not used.
     *
     * @throws BuildException if the property is locked
     */
    void set(Provider<? extends T> provider);

    /**
     * Sets the default, which applies while no value is set.
     *
     * @throws BuildException if the property is locked
     */
    Property<T> defaultTo(T value);

    /**
     * Sets a provider as the default, which applies while no value is set.
     *
     * @throws BuildException if the property is locked
     */
    Property<T> defaultTo(Provider<? extends T> provider);

    /** Makes any further change an error. The property still follows the provider that it was given. */
    void lock();
}
