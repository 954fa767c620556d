package kit.runner.tooling.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.Library;
import kit.runner.client.settings.Installation;
import kit.runner.resolve.data.Repository;

/** Knows the sources jar of each library that has one. */
final class LibrarySources {
    private final Installation kit;
    private final Map<Path, String> modules = new HashMap<>();
    private final Map<Path, Path> known = new HashMap<>();
    private final Map<List<Repository>, Set<Path>> lookedFor = new HashMap<>();

    LibrarySources(Installation kit) {
        this.kit = kit;
    }

    /** A key that is equal for all versions of a library, since an IDE has one classpath for sources and tests. */
    String identityOf(Path jar) {
        return modules.getOrDefault(jar, jar.toString());
    }

    /** Returns those libraries whose sources are not known, and have not been looked for in these repositories. */
    List<Library> identify(List<Library> libraries, List<Repository> repositories) {
        Set<Path> asked = lookedFor.computeIfAbsent(repositories, unused -> new HashSet<>());
        List<Library> fresh = new ArrayList<>();
        for (Library library : libraries) {
            if (asked.add(library.file()) && !known.containsKey(library.file())) {
                modules.put(
                        library.file(),
                        library.coordinates().module() + ":"
                                + library.coordinates().classifier());
                fresh.add(library);
            }
        }
        return fresh;
    }

    void add(Map<Library, Path> sources) {
        sources.forEach((library, file) -> known.put(library.file(), file));
    }

    /** A plain file's sources are looked for beside it. */
    IdeModule.Library library(Path jar, IdeModule.Use use, boolean built) {
        if (known.containsKey(jar)) {
            return new IdeModule.Library(jar, known.get(jar), use, built);
        }
        String name = String.valueOf(jar.getFileName());
        Path beside = jar.resolveSibling(name.replaceFirst("(\\.jar)?$", "-sources.jar"));
        Path sources = jar.startsWith(kit.dir()) && name.startsWith("kit-")
                ? kit.apiSources()
                : Files.isRegularFile(beside) ? beside : null;
        return new IdeModule.Library(jar, sources, use, built);
    }
}
