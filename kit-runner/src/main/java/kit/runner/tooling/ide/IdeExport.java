package kit.runner.tooling.ide;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.server.session.Session;
import org.jspecify.annotations.Nullable;

/** Writes the IDEs' files for a session's build, or for as much as its directories show if configuration fails. */
public final class IdeExport {
    /** The IDEs that have a format of their own. VS Code reads Eclipse's. */
    public enum Target {
        IDEA,
        ECLIPSE
    }

    /** The tasks that the IDEs get a way to run. */
    static final List<String> TASKS = List.of("build", "test");

    private final Session session;
    private final Path kitJar;
    private final Consumer<String> warnings;
    private final Consumer<RuntimeException> failures;
    private final LibrarySources sources;

    /** The modules, if they have been worked out and no task will change them. */
    private @Nullable List<IdeModule> current;

    /** What goes wrong with one project's dependencies is handed to {@code failures}, and the rest is still written. */
    public IdeExport(Session session, Path kitJar, Consumer<String> warnings, Consumer<RuntimeException> failures) {
        this.session = session;
        this.kitJar = kitJar;
        this.warnings = warnings;
        this.failures = failures;
        sources = new LibrarySources(session.workspace().kit());
    }

    /** The tasks to run first, so that the IDEs find what is generated. IDEA's editor runs no annotation processors. */
    public List<TaskSlot<?>> generators(Set<Target> targets) {
        List<IdeModule> modules = modules(true);
        List<TaskSlot<?>> generators = Generators.of(session.build(), modules, !targets.contains(Target.IDEA));
        current = generators.isEmpty() ? modules : null;
        return generators;
    }

    /** Returns whether a file changed. */
    public boolean write(Set<Target> targets, boolean configured) throws IOException {
        Path root = session.workspace().root();
        List<IdeModule> modules = configured && current != null ? current : modules(configured);
        IdeFiles files = new IdeFiles();
        if (targets.contains(Target.IDEA)) {
            new IdeaProject(root, files, warnings).write(modules, configured);
            IdeaRuns.write(root, kitJar, files);
        }
        if (targets.contains(Target.ECLIPSE)) {
            new EclipseProjects(root, files).write(modules, configured);
            new VsCodeFiles(root, files, warnings).write(modules, kitJar);
        }
        return files.anyChanged();
    }

    private List<IdeModule> modules(boolean configured) {
        Path root = session.workspace().root();
        ModuleNames names = new ModuleNames(root, session.build().root().name());

        ProductModules products = new ProductModules(session, names, sources, failures);
        List<Path> dirs = configured
                ? session.build().projects().stream().map(ProjectModel::dir).toList()
                : BuildModules.likelyProjects(root);
        List<IdeModule> modules = new ArrayList<>(
                configured
                        ? session.build().projects().stream()
                                .peek(unused -> IdeFiles.stopIfInterrupted())
                                .flatMap(project -> products.of(project).stream())
                                .toList()
                        : dirs.stream().map(products::guess).toList());
        modules.addAll(new BuildModules(session, names, sources).of(dirs));
        return modules;
    }
}
