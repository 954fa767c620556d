package kit.runner.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.internal.Origin;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.server.session.Session;
import kit.runner.tooling.ide.IdeExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Writes projects for IntelliJ IDEA, Eclipse and VS Code. It works while Build.java is broken.")
final class IdeCommand extends BuildCommand {
    private static final Map<String, IdeExport.Target> TARGETS = Map.of(
            "idea",
            IdeExport.Target.IDEA,
            "intellij",
            IdeExport.Target.IDEA,
            "eclipse",
            IdeExport.Target.ECLIPSE,
            "vscode",
            IdeExport.Target.ECLIPSE);

    @CommandLine.Parameters(paramLabel = "IDE", description = "idea, eclipse or vscode; by default all.")
    List<String> ides = new ArrayList<>();

    private boolean configured;
    private boolean wroteBuildProjectsOnly;

    @Override
    int run(Context context) throws IOException {
        configured = true;
        Set<String> failures = new LinkedHashSet<>();
        new IdeExport(
                        context.session(),
                        failure -> failures.add(context.failures().describe(failure, "", Origin.UNKNOWN)))
                .write(targets(), true);
        failures.forEach(context.console()::warn);
        context.console()
                .info(done()
                        + (failures.isEmpty()
                                ? ""
                                : "\nSome libraries are missing from them. Run kit ide again when that is mended."));
        return ExitCode.SUCCESS;
    }

    /**
     * If configuration failed, still writes the build files' projects, so that the user can fix the error in an IDE.
     */
    @Override
    void finish(Invocation invocation, @Nullable Session session) throws IOException {
        if (!configured && session != null && TARGETS.keySet().containsAll(ides)) {
            new IdeExport(session, failure -> {}).write(targets(), false);
            session.console()
                    .error(
                            "\n" + done()
                                    + "\nThe build does not configure, so only the build files' projects are up to date. Run kit ide again when it does.");
            wroteBuildProjectsOnly = true;
        }
    }

    @Override
    int execute(Invocation invocation) {
        int code = super.execute(invocation);
        return wroteBuildProjectsOnly ? ExitCode.SUCCESS : code;
    }

    private Set<IdeExport.Target> targets() {
        Set<IdeExport.Target> targets = EnumSet.noneOf(IdeExport.Target.class);
        for (String ide : ides) {
            IdeExport.Target target = TARGETS.get(ide);
            if (target == null) {
                throw new UsageException("kit writes no projects for '" + ide
                        + "'.\n  Name idea, eclipse or vscode, or nothing for all of them.");
            }
            targets.add(target);
        }
        return targets.isEmpty() ? EnumSet.allOf(IdeExport.Target.class) : targets;
    }

    private String done() {
        return "Wrote the IDE's projects."
                + (targets().contains(IdeExport.Target.IDEA)
                        ? "\n  IntelliJ IDEA: open the root project's directory."
                        : "")
                + (targets().contains(IdeExport.Target.ECLIPSE)
                        ? "\n  VS Code: open the root project's directory.\n  Eclipse: import it as existing projects, and search for nested projects."
                        : "");
    }
}
