package kit.runner.tooling.ide;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.Session;

/** Writes the IDEs' files for a session's build, or for as much as its directories show if configuration fails. */
public final class IdeExport {
    /** The IDEs that have a format of their own. VS Code reads Eclipse's. */
    public enum Target {
        IDEA,
        ECLIPSE
    }

    private final Session session;
    private final Consumer<RuntimeException> failures;

    /** What goes wrong with one project's dependencies is handed to {@code failures}, and the rest is still written. */
    public IdeExport(Session session, Consumer<RuntimeException> failures) {
        this.session = session;
        this.failures = failures;
    }

    public void write(Set<Target> targets, boolean configured) throws IOException {
        Path root = session.workspace().root();
        ModuleNames names = new ModuleNames(root, session.build().root().name());
        LibrarySources sources = new LibrarySources(session.workspace().kit());
        ProductModules products = new ProductModules(session, names, sources, failures);
        List<Path> dirs = configured
                ? session.build().projects().stream().map(ProjectModel::dir).toList()
                : BuildModules.likelyProjects(root);
        List<IdeModule> modules = new ArrayList<>(
                configured
                        ? session.build().projects().stream().map(products::of).toList()
                        : dirs.stream().map(products::guess).toList());
        modules.addAll(new BuildModules(session, names, sources).of(dirs));
        if (targets.contains(Target.IDEA)) {
            new IdeaProject(root, session.logger()).write(modules, configured);
        }
        if (targets.contains(Target.ECLIPSE)) {
            new EclipseProjects(root).write(modules, configured);
        }
    }
}
