package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.Library;
import kit.runner.client.settings.Installation;

/** Knows the sources jar of each library that has one. */
final class LibrarySources {
    private final Installation kit;
    private final Map<Path, String> modules = new HashMap<>();
    private final Map<Path, Path> known = new HashMap<>();

    LibrarySources(Installation kit) {
        this.kit = kit;
    }

    /** A key that is equal for all versions of a library, since an IDE has one classpath for sources and tests. */
    String identityOf(Path jar) {
        return modules.getOrDefault(jar, jar.toString());
    }

    void identify(List<Library> libraries) {
        libraries.forEach(library -> modules.put(
                library.file(),
                library.coordinates().module() + ":" + library.coordinates().classifier()));
    }

    void add(Map<Library, Path> sources) {
        sources.forEach((library, file) -> known.put(library.file(), file));
    }

    /** A plain file's sources are looked for beside it. */
    IdeModule.Library library(Path jar, IdeModule.Use use, boolean built) {
        String name = String.valueOf(jar.getFileName());
        Path beside = jar.resolveSibling(name.replaceFirst("(\\.jar)?$", "-sources.jar"));
        Path sources = jar.startsWith(kit.dir()) && name.startsWith("kit-")
                ? kit.apiSources()
                : known.getOrDefault(jar, Files.isRegularFile(beside) ? beside : null);
        return new IdeModule.Library(jar, sources, use, built);
    }
}
