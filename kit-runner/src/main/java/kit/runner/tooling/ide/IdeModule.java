package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One IDE module: a project's own sources, those for one later Java release, one Build.java, or {@code build-logic/}.
 *
 * @param dir the project's directory
 * @param excluded directories that hold nothing to edit
 */
record IdeModule(
        String name,
        Kind kind,
        Path dir,
        CompilerSettings compiler,
        List<Folder> folders,
        List<Library> libraries,
        List<Needed> modules,
        List<Path> excluded) {
    enum Kind {
        /** A project's own files, Java or not. */
        PRODUCT,
        /** A project's sources as guessed from its directories, for a build that cannot be configured. */
        GUESSED_PRODUCT,
        /** The sources for one release of a multi-release jar. */
        RELEASE,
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
            Content content,
            boolean generated,
            String encoding,
            @Nullable String filePackage) {
        /** Build code, which kit reads as UTF-8. */
        static Folder ofBuild(Path path, @Nullable String filePackage) {
            return new Folder(path, false, Content.SOURCES, false, "UTF-8", filePackage);
        }

        boolean resources() {
            return content == Content.RESOURCES;
        }
    }

    /** What a folder holds. */
    enum Content {
        SOURCES,
        /** The sources that annotation processors write in kit's builds. */
        OF_PROCESSORS,
        RESOURCES
    }

    /** A jar or a directory. One that is {@code built} comes from a task, and may not be there yet. */
    record Library(Path jar, @Nullable Path sources, Use use, boolean built) {}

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

    /** Whether the module stands for its project's directory. The others have only their folders. */
    boolean ownsDirectory() {
        return kind == Kind.PRODUCT || kind == Kind.GUESSED_PRODUCT;
    }

    /** A guessed module must not overwrite a file from an earlier run. */
    boolean mayWrite(Path file) {
        return kind != Kind.GUESSED_PRODUCT || !Files.exists(file);
    }
}
