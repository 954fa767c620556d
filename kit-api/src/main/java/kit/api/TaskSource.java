package kit.api;

/** Anything that carries tasks: a task, a provider, a task collection, or files that tasks produce. */
public interface TaskSource {}
