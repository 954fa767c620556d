package kit.tests.compile.oracle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import kit.api.Outcome;
import kit.tests.harness.ParsedSource;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;

/**
 * Mutates a corpus step by step, and after each step compares kit's verdict and bytes with those of a full compile by
 * plain javac. A mutation that compiles stays, and one that does not is undone with the next. It is a program because kit
 * and the reference must run on one JDK, which need not be that of the tests.
 */
final class Oracle {
    /** Optimizing javac pays only over this many compiles. */
    static final int MANY_STEPS = 100;

    private static final int RESTORE_EVERY = 5;

    /** A file's new text; empty if it is deleted. */
    private record Edit(String kind, int project, String file, Optional<String> text) {}

    private final Sandbox kit;
    private final Workspace workspace;
    private final int projects;
    private final Random random;
    private final Path log;
    private final Map<String, Optional<String>> originals = new HashMap<>();
    private final Map<String, Integer> counts = new TreeMap<>(Map.of("findings", 0));

    /** The first project whose reference compile is outdated. */
    private int outdated;

    private Oracle(Sandbox kit, Corpus corpus, long seed, Path log) throws IOException {
        this.kit = kit;
        this.log = log;
        workspace = new Workspace(kit, corpus);
        projects = corpus.parts.size();
        random = new Random(seed);
    }

    /** Takes the corpus, the seed, the number of mutations and the log file. Prints the counts, and exits with 1 on a finding. */
    public static void main(String[] arguments) throws IOException {
        Sandbox kit = Sandbox.fresh().open();
        Runtime.getRuntime().addShutdownHook(new Thread(kit::close));
        if (Integer.parseInt(arguments[2]) < MANY_STEPS) {
            kit.userProperties("");
        }
        Oracle oracle =
                new Oracle(kit, Corpus.valueOf(arguments[0]), Long.parseLong(arguments[1]), Path.of(arguments[3]));
        String name = arguments[0] + " seed " + arguments[1];
        Optional<String> broken = oracle.compare(name + " unchanged");
        if (broken.isPresent()) {
            throw new IllegalStateException("the corpus does not compile:\n" + broken.get());
        }
        oracle.counts.keySet().retainAll(List.of("findings"));
        for (int step = 1; step <= Integer.parseInt(arguments[2]); step++) {
            oracle.step(name + " step " + step);
        }
        oracle.log("DONE " + name + " " + oracle.counts);
        System.exit(oracle.counts.get("findings") == 0 ? 0 : 1);
    }

    private void step(String name) throws IOException {
        Edit edit = chooseEdit();
        Optional<String> before = textOf(edit.file());
        originals.putIfAbsent(edit.file(), before);
        write(edit.project(), edit.file(), edit.text());
        count("mutations");
        Optional<String> errors = compare(name + " " + edit.kind() + " " + edit.file());
        if (errors.isPresent()) {
            count(errors.get().contains(edit.file() + ":") ? "broke itself" : "broke only other files");
            write(edit.project(), edit.file(), before);
        } else if (count("compiled") % RESTORE_EVERY == 0) {
            restoreFromCache(name);
        }
    }

    private Edit chooseEdit() {
        List<Edit> files = new ArrayList<>();
        for (int project = 0; project < projects; project++) {
            for (String path : kit.list(Workspace.sourcesOf(project))) {
                if (!path.equals("module-info.java")) {
                    files.add(new Edit("DELETE_FILE", project, Workspace.sourcesOf(project) + path, Optional.empty()));
                }
            }
        }
        // The kind is drawn first, so that those with few places get their turn.
        while (true) {
            int kind = random.nextInt(Mutation.values().length + 3);
            for (int attempt = 0; attempt < 40; attempt++) {
                Optional<Edit> edit = edit(kind, files.get(random.nextInt(files.size())));
                if (edit.isPresent()) {
                    return edit.get();
                }
            }
        }
    }

    private Optional<Edit> edit(int kind, Edit deletion) {
        int project = deletion.project();
        String file = deletion.file();
        if (kind == 0) {
            return Optional.of(deletion);
        }
        if (kind == 1) {
            return Optional.ofNullable(originals.get(file))
                    .filter(original -> !original.equals(textOf(file)))
                    .map(original -> new Edit("UNDO", project, file, original));
        }
        ParsedSource source = new ParsedSource(kit.read(file), random);
        if (kind == 2) {
            String name = Mutation.commonName(source);
            String text = source.packageLine() + " public class " + name + " {}";
            return Optional.of(
                    new Edit("ADD_FILE", project, file.replaceFirst("[^/]+$", name + ".java"), Optional.of(text)));
        }
        Mutation mutation = Mutation.values()[kind - 3];
        return mutation.applyTo(source).map(text -> new Edit(mutation.name(), project, file, Optional.of(text)));
    }

    private Optional<String> textOf(String file) {
        return Files.exists(kit.file(file)) ? Optional.of(kit.read(file)) : Optional.empty();
    }

    private void write(int project, String file, Optional<String> text) {
        text.ifPresentOrElse(content -> kit.write(file, content), () -> kit.delete(file));
        outdated = Math.min(outdated, project);
    }

    /** Returns javac's messages if the sources do not compile. */
    private Optional<String> compare(String step) throws IOException {
        Result result = kit.tryRun("compileJava");
        Optional<String> errors = Optional.empty();
        while (outdated < projects && errors.isEmpty()) {
            errors = workspace.compileWithJavac(outdated);
            outdated += errors.isEmpty() ? 1 : 0;
        }
        List<String> expected = errors.isEmpty() ? List.of() : List.of(":m" + outdated + ":compileJava");
        List<String> failed = result.summary() == null ? List.of("kit itself") : result.tasks(Outcome.FAILED);
        log(step + (errors.isEmpty() ? ": compiles " : ": fails ") + (failed.isEmpty() ? sizes(result) : ""));
        if (!failed.equals(expected) || (errors.isPresent() && !result.err().contains("the sources do not compile"))) {
            finding(
                    step,
                    "kit failed in " + failed + " and javac in " + expected + "\n" + result.err() + errors.orElse(""));
        } else {
            compareBytes(step);
        }
        return errors;
    }

    private List<Long> sizes(Result result) {
        count(
                result.err().contains("Compiling all of") || result.out().contains("Compiling all of")
                        ? "in full"
                        : "in part");
        return result.tasks(Outcome.EXECUTED).stream()
                .map(task -> result.detail(task, "compiledSources"))
                .toList();
    }

    private void compareBytes(String step) throws IOException {
        for (int project = 0; project < outdated; project++) {
            var difference = Maps.difference(workspace.outputsOfKit(project), workspace.outputsOfJavac(project));
            if (!difference.areEqual()) {
                keep(step, project, difference.entriesDiffering().keySet());
                finding(
                        step,
                        "only kit has " + difference.entriesOnlyOnLeft().keySet() + ", only javac has "
                                + difference.entriesOnlyOnRight().keySet() + ", and these differ: "
                                + difference.entriesDiffering().keySet());
                return;
            }
        }
    }

    /** Puts both versions of the files beside the log. */
    private void keep(String step, int project, Iterable<String> files) throws IOException {
        Path dir = Files.createDirectories(
                log.resolveSibling(step.replaceFirst("(step \\d+).*", "$1").replace(' ', '-')));
        for (String file : files) {
            String name = file.replace('/', '.');
            Files.writeString(
                    dir.resolve("kit-" + name), workspace.outputsOfKit(project).get(file), ISO_8859_1);
            Files.writeString(
                    dir.resolve("javac-" + name),
                    workspace.outputsOfJavac(project).get(file),
                    ISO_8859_1);
        }
    }

    /** The next step then builds on what was restored. */
    private void restoreFromCache(String step) throws IOException {
        for (int project = 0; project < projects; project++) {
            kit.delete("m" + project + "/build");
        }
        count("restored");
        Result result = kit.tryRun("compileJava");
        if (result.tasks(Outcome.FROM_CACHE).size() == projects) {
            compareBytes(step + " restored");
        } else {
            finding(step, "only " + result.tasks(Outcome.FROM_CACHE) + " came from the cache\n" + result.err());
        }
    }

    /** kit then starts anew, so that one fault is reported once. */
    private void finding(String step, String text) throws IOException {
        count("findings");
        log("FINDING " + step + ": " + text);
        for (int project = 0; project < projects; project++) {
            kit.delete("m" + project + "/build");
        }
        kit.tryRun("compileJava", "--rerun");
    }

    private int count(String what) {
        return counts.merge(what, 1, Integer::sum);
    }

    private void log(String line) throws IOException {
        Files.writeString(log, line + "\n", CREATE, APPEND);
        if (line.startsWith("FINDING") || line.startsWith("DONE")) {
            System.out.println(line);
        }
    }
}
