package kit.api;

import java.nio.file.Path;

/** A file with its coordinates: one that a {@link DependencyScope} resolved to, or one to publish. */
public record Library(Coordinates coordinates, Path file) {}
