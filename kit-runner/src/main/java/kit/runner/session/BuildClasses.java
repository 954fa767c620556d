package kit.runner.session;

import java.nio.file.Path;
import java.util.List;
import kit.compiler.ConventionFinder;
import kit.compiler.Source;
import kit.compiler.UsedJar;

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

    /** The jars that this directory's Build.java names itself. The file need not compile. */
    public List<UsedJar> jarsNamedIn(Path dir) {
        return new ConventionJars(session)
                .of(Source.read(session.workspace().root(), dir.resolve(Scripts.BUILD_FILE)), dir);
    }
}
