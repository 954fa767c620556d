package kit.runner.server.session;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import kit.api.Library;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Scope;
import kit.api.platform.FileStat;
import kit.compiler.Source;
import kit.compiler.UsedJar;
import kit.compiler.uses.DeclaredUses;

/** Turns a Build.java's {@code @Uses} into files. */
final class ConventionJars {
    /** The system property in which the test kit names the jars under test. They join the root project's own. */
    static final String UNDER_TEST = "kit.testkit.jars";

    /** A call with a literal, or else a string or comment to pass over. */
    private static final Pattern INCLUDE = Pattern.compile(
            "\\.includeBuild\\(\\s*\"([^\"\\\\]+)\"\\s*\\)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|//.*|/\\*(?s:.*?)\\*/");

    private final Session session;

    ConventionJars(Session session) {
        this.session = session;
    }

    /** The jars in classpath order. The {@code dir} is the build file's. */
    List<UsedJar> of(Source source, Path dir) {
        DeclaredUses uses = session.workspace().compiler.uses(source);
        List<UsedJar> jars = new ArrayList<>();
        if (dir.equals(session.workspace().root())) {
            for (String path : System.getProperty(UNDER_TEST, "").split(File.pathSeparator, -1)) {
                if (!path.isEmpty()) {
                    jars.add(jar(Path.of(path), path, Origin.of(source.name(), 0), false));
                }
            }
        }
        for (DeclaredUses.Item item : uses.items()) {
            Origin origin = Origin.of(source.name(), item.line());
            if (item.isPath()) {
                jars.add(jar(dir.resolve(item.text().replace('\\', '/')).normalize(), item.text(), origin, true));
            }
        }
        List<DeclaredUses.Item> coordinates = new ArrayList<>();
        for (DeclaredUses.Item item :
                uses.items().stream().filter(one -> !one.isPath()).toList()) {
            Origin origin = Origin.of(source.name(), item.line());
            Scope.of(() -> dir, origin, ConventionJars.class)
                    .call(() -> builtHere(source, dir, item))
                    .ifPresentOrElse(
                            files -> files.forEach(file -> jars.add(
                                    jar(file, String.valueOf(file.getFileName()), origin, file.equals(files.get(0))))),
                            () -> coordinates.add(item));
        }
        for (Library library :
                coordinates.isEmpty() ? List.<Library>of() : resolve(source, coordinates, uses.repositories(), dir)) {
            Optional<DeclaredUses.Item> named = coordinates.stream()
                    .filter(item -> item.text().startsWith(library.coordinates().module() + ":"))
                    .findFirst();
            if (library.coordinates().extension().equals("jar")) {
                jars.add(jar(
                        library.file(),
                        library.coordinates().toString(),
                        Origin.of(
                                source.name(), named.orElse(coordinates.get(0)).line()),
                        named.isPresent()));
            }
        }
        return jars;
    }

    /**
     * The item's jars if an included build provides it. The file's includeBuild calls have not run yet, so they are
     * found in its source text.
     */
    private Optional<List<Path>> builtHere(Source source, Path dir, DeclaredUses.Item item) {
        INCLUDE.matcher(source.text())
                .results()
                .filter(found -> found.group(1) != null)
                .map(found -> dir.resolve(found.group(1)))
                .filter(other -> Files.exists(other.resolve(Scripts.BUILD_FILE)))
                .forEach(session.included()::announce);
        return session.included().jarsOf(item.text().replaceFirst("^([^:]*:[^:]*):.*", "$1"));
    }

    /** All at once, so that two conventions which need one library get one version of it. */
    private List<Library> resolve(Source source, List<DeclaredUses.Item> items, List<String> repositories, Path dir) {
        for (DeclaredUses.Item item : items) {
            if (!item.text().matches("[^:\\s]+:[^:\\s]+:[^:].*")) {
                throw new Problem(
                        Origin.of(source.name(), item.line()),
                        "'" + item.text()
                                + "' in @Uses is neither coordinates nor a jar\nWrite group:name:version, or a path that ends in .jar.");
            }
        }
        try {
            return session.resolver()
                    .resolve(
                            "@Uses " + source.name(),
                            items.stream().map(DeclaredUses.Item::text).toList(),
                            repositories,
                            dir,
                            Origin.of(source.name(), items.get(0).line()));
        } catch (Problem e) {
            // The resolver reports one line for all items, and its advice is for a project's dependencies, not for
            // @Uses.
            String message = String.valueOf(e.getMessage());
            Origin origin = items.stream()
                    .filter(item -> message.contains(item.text()))
                    .map(item -> Origin.of(source.name(), item.line()))
                    .findFirst()
                    .orElse(e.origin());
            throw new Problem(
                    origin,
                    message.replace(
                            "with project.repositories().maven(...)",
                            "with @Uses(value = ..., repositories = {..., \"central\"})"),
                    e);
        }
    }

    private UsedJar jar(Path file, String label, Origin origin, boolean named) {
        FileStat stat = FileStat.of(file);
        if (stat == null || stat.isDirectory()) {
            throw new Problem(
                    origin,
                    "@Uses names " + label
                            + (stat == null ? ", and there is no such file: " : ", which is a directory: ") + file
                            + "\nGive the path of a jar, relative to this Build.java, or coordinates such as group:name:1.0. Sources go in build-logic/.");
        }
        return new UsedJar(
                file, label, session.workspace().hashes.of(file, stat).hex(), origin, named);
    }
}
