package kit.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.internal.CodeFailure;
import kit.api.tree.TreeWalker;
import kit.compiler.Source;
import kit.compiler.edit.DependencyEditor;
import kit.compiler.text.SavedText;
import kit.jvm.JavaLibrary;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Adds a library to this project's Build.java, or changes its version there.")
final class AddCommand extends BuildCommand {
    private static final List<String> SCOPES = List.of(
            "api",
            "implementation",
            "compileOnly",
            "runtimeOnly",
            "annotationProcessor",
            "testImplementation",
            "testCompileOnly",
            "testRuntimeOnly",
            "testAnnotationProcessor",
            "platform");

    private static final String CONSTRAINT = "constraint";
    private static final String NEW_FILE = """
            import kit.api.*;
            import kit.jvm.*;

            public class Build implements BuildScript {
                @Override
                public void configure(Project project) {
                }
            }
            """;

    @CommandLine.Parameters(
            paramLabel = "GROUP:NAME[:VERSION]",
            arity = "1..*",
            description = "Without a version, that of a platform of the project, or else the latest release.")
    List<String> libraries = new ArrayList<>();

    @CommandLine.Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "api, compileOnly, runtimeOnly, platform and so on; by default implementation.")
    @Nullable
    String scope;

    @CommandLine.Option(names = "--test", description = "Short for --scope testImplementation.")
    boolean test;

    @CommandLine.Option(
            names = "--constraint",
            description =
                    "Set the least version of a library that others bring in, without depending on it. Short for --scope constraint.")
    boolean constraint;

    @Override
    int run(Context context) throws IOException {
        String chosen = chosenScope();
        ProjectModel project = context.current();
        List<Convention> javas = project.conventions().stream()
                .filter(JavaLibrary.class::isInstance)
                .toList();
        if (javas.isEmpty()) {
            throw new UsageException(
                    "There is no Java in " + project + " to add a library to.\n"
                            + "  Run this in a Java project's directory, or apply JavaLibrary first. A library for Build.java itself goes in its @Uses.");
        }
        Set<String> javaTypes = javas.stream()
                .flatMap(java -> Stream.<Class<?>>iterate(
                        java.getClass(), type -> type != Convention.class, Class::getSuperclass))
                .map(Class::getSimpleName)
                .collect(Collectors.toSet());
        Path root = context.invocation().workspace().root();
        Path file = project.dir().resolve("Build.java");
        String name = TreeWalker.relative(root, file);
        SavedText saved = Files.exists(file)
                ? CodeFailure.call(() -> SavedText.decode(Files.readAllBytes(file)))
                : new SavedText(NEW_FILE, UTF_8, false);
        VersionChoice versions = new VersionChoice(
                context.session().resolver(), project, ((JavaLibrary) javas.get(0)).main.compileScope);
        String text = saved.text();
        List<String> messages = new ArrayList<>();
        for (String library : libraries) {
            String coordinates = versions.choose(
                            Coordinates.parse(library), chosen.equals("platform") || chosen.equals(CONSTRAINT))
                    .toString();
            // Without --scope or --test, an existing declaration in any scope gets the new version.
            DependencyEditor.Edit edit = new DependencyEditor(new Source(name, text), javaTypes)
                    .add(chosen, coordinates, SCOPES, scope == null && !test && !constraint);
            text = edit.text();
            messages.add(name + ":" + edit.line() + ": "
                    + (edit.replaced() == null
                            ? "added " + coordinates + (chosen.equals(CONSTRAINT) ? " as a " : " to ") + chosen
                            : coordinates.equals(edit.replaced())
                                    ? coordinates + " is there already"
                                    : "changed " + edit.replaced() + " to " + coordinates));
        }
        if (!text.equals(saved.text())) {
            Files.write(file, saved.encode(text));
            if (Files.exists(root.resolve("kit.lock"))) {
                messages.add("kit.lock does not know of this yet. Run: kit deps --write-lock");
            }
        }
        messages.forEach(context.console()::info);
        return ExitCode.SUCCESS;
    }

    @Override
    @Nullable
    IdeRefresh ideRefreshAfter(Session session) throws IOException {
        return IdeRefresh.dueAfter(session, true);
    }

    private String chosenScope() {
        String chosen =
                scope != null ? scope : constraint ? CONSTRAINT : test ? "testImplementation" : "implementation";
        if (constraint && (test || !chosen.equals(CONSTRAINT))) {
            throw new UsageException(
                    "A constraint holds in all scopes, so --constraint goes with neither --scope nor --test.");
        }
        List<String> allowed = Stream.concat(SCOPES.stream(), Stream.of(CONSTRAINT))
                .filter(name -> !test || name.startsWith("test"))
                .toList();
        if (!allowed.contains(chosen)) {
            throw new UsageException("--scope must be one of " + String.join(", ", allowed) + ".");
        }
        return chosen;
    }
}
