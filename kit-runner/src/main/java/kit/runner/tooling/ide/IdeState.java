package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import kit.api.platform.FileStat;
import kit.jdk.Jdk;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.Quantity;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.BuildClasses;
import kit.runner.server.session.Session;
import kit.runner.storage.snapshot.Hasher;

/**
 * Tells whether the IDE's files are behind the build, without realizing a task or resolving a scope for the purpose.
 *
 * <p>{@code .kit/ide-state} has a line for each thing that they were made from: a hash, a space and a name. The nameless
 * one covers kit, the JDK, the build's code and its properties. The others are the dependency scopes, of which a build
 * compares those that it resolved anyway.
 */
public final class IdeState {
    private static final String REFRESH = "kit.ide.refresh";

    private final Path file;
    private final Path warningsFile;
    private final Map<String, String> facts = new TreeMap<>();

    /** Call it at the end of a session whose build is configured. */
    public IdeState(Session session) {
        file = session.stateDir().resolve("ide-state");
        warningsFile = session.stateDir().resolve("ide-warnings");
        session.resolver().answers().forEach((scope, hash) -> facts.put(scope.replace('\n', ' '), hash.hex()));
        Hasher hasher = new Hasher()
                .add(session.workspace().kit().id())
                .add(Jdk.running().home().toString())
                .add(new BuildClasses(session).codeHash());
        new TreeMap<>(session.overridingProperties()).forEach((name, value) -> {
            if (!name.startsWith("kit.")) {
                hasher.add(name).add(value);
            }
        });
        for (ProjectModel project : session.build().projects()) {
            hasher.add(project.dir().toString())
                    .add(String.valueOf(FileStat.of(project.dir().resolve(PropertiesFile.NAME))))
                    .add(
                            project.dir()
                                            .resolve("src/main/java/module-info.java")
                                            .toFile()
                                            .exists()
                                    ? 1
                                    : 0);
        }
        facts.put("", hasher.finish().hex());
    }

    /** The IDEs whose files builds are to keep in step: those that kit has written files for. */
    public static Set<IdeExport.Target> followed(Session session) throws IOException {
        Path root = session.workspace().root();
        Set<IdeExport.Target> targets = EnumSet.noneOf(IdeExport.Target.class);
        if (IdeaProject.isIn(root)) {
            targets.add(IdeExport.Target.IDEA);
        }
        if (EclipseProjects.areIn(root)) {
            targets.add(IdeExport.Target.ECLIPSE);
        }
        return targets.isEmpty() || Quantity.flag(session.settings(), REFRESH, true) ? targets : Set.of();
    }

    public boolean isSaved() throws IOException {
        return saved().entrySet().containsAll(facts.entrySet());
    }

    /** Notes that the IDE's files were written from this. What is known of other scopes stays. */
    public void save() throws IOException {
        Map<String, String> all = saved();
        all.putAll(facts);
        Files.deleteIfExists(warningsFile);
        Files.write(
                file,
                all.entrySet().stream()
                        .map(fact -> fact.getValue() + " " + fact.getKey())
                        .toList());
    }

    /** Keeps the warnings of a refresh that no client saw, in {@code .kit/ide-warnings} with a NUL between them. */
    public void keep(List<String> warnings) throws IOException {
        if (!warnings.isEmpty()) {
            Files.write(warningsFile, String.join("\0", warnings).getBytes(UTF_8));
        }
    }

    public boolean hasWarnings() {
        return warningsFile.toFile().isFile();
    }

    public List<String> takeWarnings() throws IOException {
        if (!hasWarnings()) {
            return List.of();
        }
        String text = new String(Files.readAllBytes(warningsFile), UTF_8);
        Files.delete(warningsFile);
        return List.of(text.split("\0", -1));
    }

    /** A damaged file matches nothing. */
    private Map<String, String> saved() throws IOException {
        Map<String, String> all = new TreeMap<>();
        String text = file.toFile().isFile() ? new String(Files.readAllBytes(file), UTF_8) : "";
        text.lines()
                .filter(line -> line.contains(" "))
                .forEach(line -> all.put(line.substring(line.indexOf(' ') + 1), line.substring(0, line.indexOf(' '))));
        return all;
    }
}
