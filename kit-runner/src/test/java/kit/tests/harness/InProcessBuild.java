package kit.tests.harness;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.Task;
import kit.api.platform.Deleter;
import kit.runner.cli.Commands;
import kit.runner.client.settings.Installation;
import kit.runner.client.wire.Request;
import kit.runner.engine.observe.ObserverAgent;
import kit.runner.server.session.ProcessState;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;
import kit.tasks.Copy;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs builds inside the test's JVM, through the same code as the resident process. The JVM's working directory is not
 * the project's, so build code names files with {@code at("path")}.
 */
public final class InProcessBuild extends Fixture<InProcessBuild> implements BeforeEachCallback, AfterEachCallback {
    private final Map<Path, Workspace> workspaces = new HashMap<>();
    private final Map<Workspace, Shortcuts> shortcuts = new HashMap<>();
    private Path scratch;
    private Installation kit;

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        ObserverAgent.premain(null, ByteBuddyAgent.install());
        scratch = Files.createTempDirectory("kit-test").toRealPath();
        Files.createDirectory(dir());
        kit = new Installation(Files.createDirectory(scratch.resolve("kit")));
        List<Class<?>> inApiJars = List.of(Task.class, Copy.class, NullMarked.class);
        for (int i = 0; i < inApiJars.size(); i++) {
            URI location = inApiJars
                    .get(i)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI();
            Files.createSymbolicLink(kit.apiJars().get(i), Path.of(location));
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Deleter.deleteTree(scratch);
    }

    @Override
    public Path dir() {
        return scratch.resolve("demo");
    }

    @Override
    protected String moreMembers() {
        return "static Path at(String path) { return Path.of(System.getProperty(\"test.root\"), path); }\n";
    }

    /** Whether the last build asked for its process to end. The next build gets a new workspace, as it would then. */
    public boolean retired() {
        return workspaces.get(dir()).isRetired();
    }

    /** The directory must be a root project's. */
    @Override
    protected Result kitIn(String dir, String... arguments) {
        Path root = file(dir);
        Map<String, String> variables = new HashMap<>(System.getenv());
        Map<String, String> original = Map.copyOf(variables);
        variables.put("KIT_HOME", home().toString());
        variables.remove("GITHUB_ACTIONS");
        variables.putAll(environment);
        workspaces.values().removeIf(Workspace::isRetired);
        Workspace workspace = workspaces.computeIfAbsent(root, unused -> new Workspace(root, kit));
        RecordingTerminal terminal = new RecordingTerminal(false);
        Shortcuts ahead = shortcuts.computeIfAbsent(workspace, unused -> new Shortcuts(workspace, true));
        Request request = request(root, variables, arguments);
        try {
            int code;
            try (ProcessState state = new ProcessState()) {
                state.adopt(request);
                code = Commands.runInBuild(request, workspace, ahead, terminal);
            }
            ahead.background().start(request);
            ahead.background().await();
            return new Result(code, terminal.outText(), terminal.errText(), null);
        } finally {
            try (ProcessState state = new ProcessState()) {
                state.adopt(request(root, original));
            }
        }
    }

    private static Request request(Path root, Map<String, String> variables, String... arguments) {
        String place = root.toString();
        // A test may put an object into the JVM's own properties, which in a resident process never change.
        Map<String, String> properties = Map.of(
                "test.root", place, "test.jvm", "" + System.getProperties().hashCode());
        return new Request(List.of(arguments), place, place, place, variables, properties);
    }
}
