package kit.runner.tooling.ide;

import java.nio.file.Path;

/** Names modules by their directories, which are known even when the build cannot be configured. */
record ModuleNames(Path root, String rootName) {
    /** Such as {@code shop.libs.core}. */
    String of(Path dir) {
        return (dir.equals(root)
                ? rootName
                : rootName + "."
                        + IdeFiles.slashed(root.relativize(dir))
                                .replace(".", "_")
                                .replace('/', '.'));
    }

    /** Such as {@code shop.libs.core (Build)}. */
    String of(Path dir, String part) {
        return of(dir) + " (" + part + ")";
    }
}
