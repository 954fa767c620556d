package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One IDE module: a project's own sources, one Build.java, or {@code build-logic/}.
 *
 * @param dir the project's directory
 * @param release the Java version of the sources
 * @param excluded directories that hold nothing to edit
 */
record IdeModule(
        String name,
        Kind kind,
        Path dir,
        int release,
        List<Folder> folders,
        List<Library> libraries,
        List<Needed> modules,
        List<Path> excluded) {
    enum Kind {
        /** A project's own files, Java or not. */
        PRODUCT,
        /** A project's sources as guessed from its directories, for a build that cannot be configured. */
        GUESSED_PRODUCT,
        BUILD_CODE
    }

    /**
     * A directory of sources or resources, or a Build.java.
     *
     * @param filePackage the package that a single file declares; null for a directory
     */
    record Folder(
            Path path,
            boolean test,
            boolean resources,
            boolean generated,
            @Nullable String filePackage) {}

    record Library(Path jar, @Nullable Path sources, Use use) {}

    /** Another module, and whether its test classes are wanted too. */
    record Needed(String name, Use use, boolean withTests) {}

    /** Which code sees a dependency. */
    enum Use {
        COMPILE,
        RUNTIME,
        TEST
    }

    boolean isJava() {
        return !folders.isEmpty();
    }

    /** A guessed module must not overwrite a file from an earlier run. */
    boolean mayWrite(Path file) {
        return kind != Kind.GUESSED_PRODUCT || !Files.exists(file);
    }
}
