package kit.runner.engine.declarations;

/** Marks an input value that holds code. It is compared as an action's captured state is, rather than as a plain value. */
public record Captured(Object object) {}
