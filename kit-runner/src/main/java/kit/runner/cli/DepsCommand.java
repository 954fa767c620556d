package kit.runner.cli;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import kit.api.BuildException;
import kit.api.internal.Origin;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.model.Names;
import kit.runner.engine.model.ProjectModel;
import kit.runner.resolve.Resolver;
import kit.runner.resolve.ScopeModel;
import kit.runner.resolve.TreeText;
import kit.runner.resolve.data.DependencyTree;
import kit.runner.resolve.data.ScopeRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Shows the dependencies of this project and those below it.", sortOptions = false)
final class DepsCommand extends BuildCommand {
    private static final int SCOPES_NAMED = 8;

    @CommandLine.Parameters(
            paramLabel = "SCOPE",
            arity = "0..1",
            description = "A scope's name, such as runtimeClasspath, or its path. By default, every classpath.")
    @Nullable
    String scope;

    @CommandLine.Option(
            names = "--why",
            paramLabel = "GROUP:NAME",
            description = "Show each path to a library, and why its version won.")
    @Nullable
    String why;

    @CommandLine.Option(names = "--fetch", description = "Download all that an offline build will need.")
    boolean fetch;

    @CommandLine.Option(
            names = "--outdated",
            description =
                    "List the libraries of the build's files that have a newer release; with -v, also those that conventions chose.")
    boolean outdated;

    @Override
    int run(Context context) throws IOException {
        if (why != null && !why.matches("[^:]+:[^:]+(:.*)?")) {
            throw new UsageException("--why takes a library's group:name, not '" + why + "'.");
        }
        Resolver resolver = context.session().resolver();
        List<ScopeModel> scopes = selected(context);
        try {
            if (fetch) {
                int count = resolver.fetchAll().size();
                context.console()
                        .info(count + (count == 1 ? " library is" : " libraries are") + " ready for offline builds.");
            }
            if (outdated) {
                context.console()
                        .answer(OutdatedLibraries.of(
                                resolver,
                                scopes,
                                BuildTexts.of(context.session().build()),
                                verbose));
                return ExitCode.SUCCESS;
            }
            if (why != null) {
                return why(context, scopes, why.replaceFirst("^([^:]+:[^:]+):.*", "$1"));
            }
            if (scope != null || !(fetch || writeLock)) {
                context.console().answer(trees(resolver, scopes));
            }
            return ExitCode.SUCCESS;
        } catch (BuildException e) {
            context.console().error(context.failures().describe(e, "", Origin.UNKNOWN));
            return ExitCode.TASK_FAILED;
        }
    }

    private List<ScopeModel> selected(Context context) {
        String wanted = scope;
        ProjectModel from = wanted != null && wanted.startsWith(":")
                ? context.session().build().root()
                : context.current();
        List<ScopeModel> all = from.withDescendants().stream()
                .flatMap(project -> context.session().resolver().scopesOf(project).all().stream())
                .toList();
        if (wanted == null) {
            return all.stream().filter(ScopeModel::isResolvable).toList();
        }
        String path = wanted.startsWith(":") ? wanted : from.pathOf(wanted);
        List<ScopeModel> found = all.stream()
                .filter(one -> one.name().equals(wanted) || one.path().equals(path))
                .toList();
        if (found.isEmpty()) {
            List<String> names = all.stream()
                    .map(wanted.contains(":") ? ScopeModel::path : ScopeModel::name)
                    .distinct()
                    .toList();
            throw new UsageException("There is no dependency scope '" + wanted + "'.\n  "
                    + Names.suggest(
                            wanted,
                            names,
                            names.isEmpty()
                                    ? "This project has none."
                                    : "The scopes are " + String.join(", ", names) + "."));
        }
        return found;
    }

    private static String trees(Resolver resolver, List<ScopeModel> scopes) {
        List<String> trees = new ArrayList<>();
        boolean needsLegend = false;
        for (ScopeModel one : scopes) {
            ScopeRequest request = one.request();
            if (!request.level(ScopeRequest.ROOT).edges().isEmpty()) {
                DependencyTree tree = resolver.explain(request);
                trees.add(TreeText.tree(one.path(), tree));
                needsLegend |= hasMarks(tree.roots().get());
            }
        }
        String text = String.join("\n\n", trees);
        return trees.isEmpty() ? "No dependencies." : needsLegend ? text + "\n\n" + TreeText.LEGEND : text;
    }

    /** Whether any node is drawn with a mark that the legend explains. */
    private static boolean hasMarks(List<DependencyTree.Node> nodes) {
        return nodes.stream()
                .anyMatch(node ->
                        node.repeated() || !node.requested().equals(node.selected()) || hasMarks(node.children()));
    }

    private static int why(Context context, List<ScopeModel> scopes, String module) {
        SetMultimap<String, String> scopesByVerdict = LinkedHashMultimap.create();
        SetMultimap<String, String> pathsByVerdict = LinkedHashMultimap.create();
        Set<String> known = new TreeSet<>();
        for (ScopeModel one : scopes) {
            ScopeRequest request = one.request();
            if (request.hasLibraries()) {
                DependencyTree tree = context.session().resolver().explain(request);
                known.addAll(tree.reasons().get().keySet());
                TreeText.why(tree, module)
                        .map(answer -> answer.lines().toList())
                        .ifPresent(lines -> {
                            scopesByVerdict.put(lines.get(0), one.path());
                            pathsByVerdict.putAll(lines.get(0), lines.subList(1, lines.size()));
                        });
            }
        }
        List<String> answers = new ArrayList<>();
        scopesByVerdict
                .asMap()
                .forEach((verdict, agreeing) -> answers.add(subject(List.copyOf(agreeing)) + verdict + "\n"
                        + String.join("\n", pathsByVerdict.get(verdict))));
        context.console()
                .answer(
                        answers.isEmpty()
                                ? ("Nothing here depends on " + module + ". " + Names.suggest(module, known, ""))
                                        .strip()
                                : String.join("\n\n", answers));
        return ExitCode.SUCCESS;
    }

    private static String subject(List<String> scopes) {
        if (scopes.size() == 1) {
            return scopes.get(0) + " has ";
        }
        int named = scopes.size() > SCOPES_NAMED ? SCOPES_NAMED - 1 : scopes.size() - 1;
        return String.join(", ", scopes.subList(0, named)) + " and "
                + (scopes.size() > SCOPES_NAMED ? scopes.size() - named + " more scopes" : scopes.get(named))
                + " have\n";
    }
}
