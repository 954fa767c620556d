package kit.runner.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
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
    @CommandLine.Parameters(paramLabel = "IDE", description = "idea, eclipse or vscode; by default all.")
    List<String> ides = new ArrayList<>();

    private boolean reached;
    private boolean rescued;

    @Override
    int run(Context context) throws IOException {
        reached = true;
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

    /** The build's failure has been shown by now, and an IDE is the best place to mend it. */
    @Override
    void finish(Invocation invocation, @Nullable Session session) throws IOException {
        if (!reached && session != null && ides.stream().allMatch(IdeCommand::isKnown)) {
            new IdeExport(session, failure -> {}).write(targets(), false);
            session.console()
                    .error(
                            "\n" + done()
                                    + "\nThe build does not configure, so only the build files' projects are up to date. Run kit ide again when it does.");
            rescued = true;
        }
    }

    @Override
    int execute(Invocation invocation) {
        int code = super.execute(invocation);
        return rescued ? ExitCode.SUCCESS : code;
    }

    private static boolean isKnown(String ide) {
        return List.of("idea", "intellij", "eclipse", "vscode").contains(ide);
    }

    private Set<IdeExport.Target> targets() {
        Set<IdeExport.Target> targets = EnumSet.noneOf(IdeExport.Target.class);
        for (String ide : ides) {
            if (!isKnown(ide)) {
                throw new UsageException("kit writes no projects for '" + ide
                        + "'.\n  Name idea, eclipse or vscode, or nothing for all of them.");
            }
            targets.add(ide.startsWith("i") ? IdeExport.Target.IDEA : IdeExport.Target.ECLIPSE);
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
