package kit.runner.server.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.Coordinates;
import kit.api.Library;
import kit.compiler.BuildClassLoader;
import kit.compiler.ConventionFinder;
import kit.compiler.Source;
import kit.compiler.UsedJar;
import kit.compiler.uses.DeclaredUses;
import kit.runner.resolve.data.Repository;

/** What a session's build files are compiled against, for the commands that describe it. */
public final class BuildClasses {
    /** The system property in which the test kit names the jars under test. */
    public static final String UNDER_TEST = ConventionJars.UNDER_TEST;

    private final Session session;

    public BuildClasses(Session session) {
        this.session = session;
    }

    /** The conventions that the configured build's files can see. */
    public List<ConventionFinder.Found> conventions() {
        Workspace workspace = session.workspace();
        return ConventionFinder.in(workspace.compiler.layers(), workspace.kit().apiJars(), session.console()::warn);
    }

    /** Text that changes with any of the configured build's code, its convention jars included. */
    public String codeHash() {
        return session.workspace().compiler.layers().stream()
                .map(BuildClassLoader::codeHash)
                .collect(Collectors.joining());
    }

    /** The jars that this directory's Build.java names itself. The file need not compile. */
    public List<UsedJar> jarsNamedIn(Path dir) {
        return new ConventionJars(session).of(buildFileIn(dir), dir);
    }

    /** The sources jars of those {@code jars} that came from the repositories of this directory's Build.java. */
    public Map<Library, Path> sourcesOf(List<UsedJar> jars, Path dir) {
        List<Library> libraries = jars.stream()
                .filter(jar -> !new DeclaredUses.Item(jar.label(), 0).isPath())
                .map(jar -> new Library(Coordinates.parse(jar.label()), jar.file()))
                .toList();
        List<String> repositories =
                session.workspace().compiler.uses(buildFileIn(dir)).repositories();
        return libraries.isEmpty()
                ? Map.of()
                : session.resolver()
                        .sourcesOf(
                                libraries,
                                repositories.stream()
                                        .map(location -> Repository.of("", location, dir))
                                        .toList());
    }

    private Source buildFileIn(Path dir) {
        return Source.read(session.workspace().root(), dir.resolve(Scripts.BUILD_FILE));
    }
}
