package kit.tests.oracle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kit.api.Outcome;
import kit.api.platform.Deleter;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.TestCase;

/** A directory in which a {@link Subject} is built, and whose sources are kept equal to a {@link Tree}. */
final class Checkout {
    /** What a build left: the tasks that failed, each test's verdict by its project and name, and the hashes of the outputs. */
    record State(List<String> failed, Map<String, String> verdicts, Map<String, String> outputs) {}

    private static final List<String> OUTPUTS = List.of("classes", "resources", "generated", "libs", "site");

    private final Sandbox kit;
    private final Subject subject;
    private final String dir;
    private Map<String, String> files = Map.of();

    /** The directory is named from the sandbox's. Its last part must be the same for all checkouts, as it names the project. */
    Checkout(Sandbox kit, Subject subject, String dir) {
        this.kit = kit;
        this.subject = subject;
        this.dir = dir;
    }

    /** Writes only the files that differ, as git does. */
    void show(Tree tree) {
        files.keySet().stream().filter(path -> !tree.files().containsKey(path)).forEach(this::deleteWithEmptyParents);
        tree.files().forEach((path, text) -> {
            if (!text.equals(files.get(path))) {
                kit.write(dir + "/" + path, text.getBytes(ISO_8859_1));
                if (path.endsWith(".sh") && !kit.file(dir + "/" + path).toFile().setExecutable(true)) {
                    throw new IllegalStateException(path + " cannot be made executable");
                }
            }
        });
        files = tree.files();
        tree.variables().forEach(kit::env);
    }

    private void deleteWithEmptyParents(String path) {
        kit.delete(dir + "/" + path);
        Deleter.pruneEmpty(kit.file(dir + "/" + path).getParent(), kit.file(dir));
    }

    /** The files that builds have made, in the order of their paths. */
    List<String> made() {
        return subject.projects().stream()
                .flatMap(project ->
                        kit.list(dir + "/" + project + "/build").stream().map(path -> project + "/build/" + path))
                .toList();
    }

    void delete(String path) {
        kit.delete(dir + "/" + path);
    }

    /** Leaves nothing of earlier builds but a warm process and the class-data archives of test JVMs. */
    void forgetBuilds() {
        subject.projects().forEach(project -> delete(project + "/build"));
        List.of(".kit/tasks", ".kit/hashes").forEach(this::delete);
    }

    private List<String> command(Tree tree, List<String> testOptions, List<String> options) {
        List<String> words = new ArrayList<>(subject.tasks());
        words.addAll(testOptions);
        words.addAll(options);
        words.addAll(List.of("--continue", "-Pjdk=" + tree.jdk()));
        return words;
    }

    Result run(Tree tree, List<String> testOptions, List<String> options) {
        return kit.tryRunIn(dir, command(tree, testOptions, options).toArray(String[]::new));
    }

    Running start(Tree tree, List<String> testOptions, List<String> options) {
        List<String> words = command(tree, testOptions, options);
        words.add(0, "run");
        return kit.startIn(dir, words.toArray(String[]::new));
    }

    void killResident() {
        kit.resident(dir).ifPresent(process -> {
            process.destroyForcibly();
            Sandbox.await("the resident process ends", () -> !Sandbox.isRunning(process));
        });
    }

    State state(Result result) {
        return state(result.tasks(Outcome.FAILED).stream().sorted().toList());
    }

    State state(List<String> failed) {
        Map<String, String> verdicts = new TreeMap<>();
        Map<String, String> outputs = new TreeMap<>();
        for (String project : subject.projects()) {
            String build = dir + "/" + project + "/build/";
            TestCase.allIn(kit.file(build + "test-results/test"))
                    .forEach(
                            test -> verdicts.put(project + " " + test.className() + "." + test.name(), test.verdict()));
            for (String output : OUTPUTS) {
                kit.contents(build + output)
                        .forEach((path, bytes) -> outputs.put(
                                project + "/build/" + output + "/" + path,
                                Hashing.sha256().hashUnencodedChars(bytes).toString()));
            }
        }
        return new State(failed, verdicts, outputs);
    }
}
