package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.platform.Links;
import kit.compiler.UsedJar;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.server.session.BuildClasses;
import kit.runner.server.session.Session;

/** The IDE modules for a build's own code: one for each Build.java, since all are named Build, and one for {@code build-logic/}. */
final class BuildModules {
    private static final String BUILD_FILE = "Build.java";
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");
    private static final Set<String> NEVER_PROJECTS = Set.of("build", "build-logic", "src", "target", "node_modules");

    private final Session session;
    private final Path root;
    private final ModuleNames names;
    private final LibrarySources sources;
    private final Map<Path, List<IdeModule.Library>> visible = new HashMap<>();

    BuildModules(Session session, ModuleNames names, LibrarySources sources) {
        this.session = session;
        this.root = session.workspace().root();
        this.names = names;
        this.sources = sources;
    }

    /** For a build that fails to configure: the directories that look like projects, parents first. */
    static List<Path> likelyProjects(Path dir) {
        List<Path> found = new ArrayList<>();
        if (Files.isRegularFile(dir.resolve(BUILD_FILE)) || Files.isDirectory(dir.resolve("src/main/java"))) {
            found.add(dir);
        }
        for (Path child : IdeFiles.in(dir)) {
            String name = String.valueOf(child.getFileName());
            if (Links.isPlainDirectory(child)
                    && !name.startsWith(".")
                    && !NEVER_PROJECTS.contains(name)
                    && !Files.exists(child.resolve(".git"))
                    && !PropertiesFile.marksRoot(child.toFile())) {
                found.addAll(likelyProjects(child));
            }
        }
        return found;
    }

    List<IdeModule> of(List<Path> projectDirs) {
        List<IdeModule> modules = new ArrayList<>();
        Path logic = root.resolve(Origin.BUILD_LOGIC);
        List<IdeModule.Needed> shared = List.of();
        if (Files.isDirectory(logic)) {
            modules.add(module(names.of(root, "build-logic"), root, IdeModule.Folder.ofBuild(logic, null), List.of()));
            shared = List.of(new IdeModule.Needed(modules.get(0).name(), IdeModule.Use.COMPILE, false));
        }
        for (Path dir : projectDirs) {
            Path file = dir.resolve(BUILD_FILE);
            if (Files.isRegularFile(file)) {
                Matcher declared = PACKAGE.matcher(
                        new String(CodeFailure.call(() -> Files.readAllBytes(file)), UTF_8).replace("\uFEFF", ""));
                modules.add(module(
                        names.of(dir, "Build"),
                        dir,
                        IdeModule.Folder.ofBuild(file, declared.find() ? declared.group(1) : ""),
                        shared));
            }
        }
        return modules;
    }

    private IdeModule module(String name, Path dir, IdeModule.Folder folder, List<IdeModule.Needed> needed) {
        return new IdeModule(
                name,
                IdeModule.Kind.BUILD_CODE,
                dir,
                CompilerSettings.ofKit(),
                List.of(folder),
                librariesFor(dir),
                needed,
                List.of());
    }

    /** kit's API, then the jars of each {@code @Uses} from the root down to this directory. */
    private List<IdeModule.Library> librariesFor(Path dir) {
        List<IdeModule.Library> known = visible.get(dir);
        if (known != null) {
            return known;
        }
        Set<IdeModule.Library> all = new LinkedHashSet<>(
                dir.equals(root)
                        ? session.workspace().kit().apiJars().stream()
                                .map(jar -> sources.library(jar, IdeModule.Use.COMPILE, false))
                                .toList()
                        : librariesFor(requireNonNull(dir.getParent())));
        try {
            if (Files.isRegularFile(dir.resolve(BUILD_FILE))) {
                BuildClasses classes = new BuildClasses(session);
                List<UsedJar> jars = classes.jarsNamedIn(dir);
                sources.add(classes.sourcesOf(jars, dir));
                jars.forEach(jar -> all.add(sources.library(jar.file(), IdeModule.Use.COMPILE, false)));
            }
        } catch (BuildException e) {
            // Configuring the build has met and reported the same failure. The file still gets kit's API.
            session.logger().debug("Left out the jars of " + dir.resolve(BUILD_FILE) + ": " + e.getMessage());
        }
        visible.put(dir, List.copyOf(all));
        return List.copyOf(all);
    }
}
