package kit.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;

/** Takes the steps of one working day in a checkout. After each it builds, and compares with a fresh checkout. */
final class Day {
    /** What a step does before its build. A kind that stands several times is that much more likely. */
    static final List<Kind> KINDS = List.of(
            Kind.EDIT,
            Kind.EDIT,
            Kind.EDIT,
            Kind.EDIT,
            Kind.EDIT,
            Kind.EDIT,
            Kind.SWITCH_BRANCH,
            Kind.SWITCH_BRANCH,
            Kind.UNDO_DURING_BUILD,
            Kind.UNDO_DURING_BUILD,
            Kind.KILL,
            Kind.DELETE_OUTPUT,
            Kind.DELETE_DURING_BUILD,
            Kind.CHANGE_VARIABLE,
            Kind.SECOND_CLIENT,
            Kind.SECOND_CHECKOUT,
            Kind.WATCH,
            Kind.NOTHING,
            Kind.OTHER_JDK);

    enum Kind {
        EDIT,
        SWITCH_BRANCH,
        UNDO_DURING_BUILD,
        KILL,
        DELETE_OUTPUT,
        DELETE_DURING_BUILD,
        CHANGE_VARIABLE,
        SECOND_CLIENT,
        SECOND_CHECKOUT,
        WATCH,
        OTHER_JDK,
        NOTHING
    }

    /** The seed decides all that the step does with a given tree, so a script can lose steps and still be run. */
    record Step(Kind kind, int seed) {
        static Step parse(String text) {
            return new Step(Kind.valueOf(text.replaceFirst(":.*", "")), Integer.parseInt(text.replaceFirst(".*:", "")));
        }

        @Override
        public String toString() {
            return kind + ":" + seed;
        }
    }

    private static final String WAITS = "Watching for changes. Ctrl-C ends.";
    private static final Pattern FAILED_TASK = Pattern.compile("task (\\S+) failed");
    private static final Duration FOR_A_WATCH_TO_NOTICE = Duration.ofMillis(1500);

    private final Subject subject;
    private final Checkout first;
    private final Checkout second;
    private final Function<Tree, Checkout.State> fresh;
    private final List<Tree> branches = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private Tree tree;
    private Random random = new Random(0);
    private Edits edits;
    private List<String> usualOptions = List.of();
    private final Multiset<String> paths = TreeMultiset.create();

    Day(Sandbox kit, Subject subject, Function<Tree, Checkout.State> fresh) {
        this.subject = subject;
        this.fresh = fresh;
        first = new Checkout(kit, subject, ".");
        second = new Checkout(kit, subject, "../second/demo");
        tree = subject.start();
        edits = new Edits(tree, random);
        branches.add(tree);
    }

    /** What the steps so far did, in words. */
    List<String> log() {
        return log;
    }

    /** How many of the compared builds took which path. */
    Multiset<String> paths() {
        return paths;
    }

    /** Throws an {@link AssertionError} if the build afterwards differs from a fresh one. */
    void take(Step step) {
        random = new Random(step.seed());
        edits = new Edits(subject.start(), random);
        log.add(step.toString());
        first.show(tree);
        switch (step.kind()) {
            case EDIT -> edit();
            case SWITCH_BRANCH -> become(edits.oneOf(branches), "switch to an earlier tree");
            case UNDO_DURING_BUILD -> undoDuringBuild();
            case KILL -> duringBuild(this::kill);
            case DELETE_OUTPUT -> deleteOutput();
            case DELETE_DURING_BUILD -> duringBuild(build -> deleteOutput());
            case CHANGE_VARIABLE -> changeVariable();
            case OTHER_JDK ->
                become(new Tree(tree.files(), tree.variables(), tree.jdk().isEmpty() ? "21" : ""), "change the JDK");
            case SECOND_CLIENT -> secondClient();
            case SECOND_CHECKOUT -> build(second);
            case WATCH -> watch();
            case NOTHING -> {}
        }
        build(first);
    }

    private void say(String what) {
        log.add("    " + what);
    }

    private void become(Tree next, String what) {
        say(what);
        tree = next;
        first.show(tree);
        if (random.nextInt(3) == 0) {
            branches.add(tree);
        }
    }

    private void edit() {
        Edits.Edited edited = edits.any(tree);
        become(edited.tree(), edited.what());
    }

    private void changeVariable() {
        String name = edits.oneOf(List.of("DEMO_MODE", "DEMO_MODE", "DEMO_TITLE", "DEMO_TITLE", "TZ"));
        String usual = subject.start().variables().get(name);
        String other = name.equals("TZ") ? "Asia/Tokyo" : edits.oneOf(List.of("v2", "v3"));
        String value = tree.variables().get(name).equals(usual) ? other : usual;
        become(tree.withVariable(name, value), "set " + name + "=" + value);
    }

    /** Half of these builds are made to run all tasks, so that there is something to disturb. */
    private void duringBuild(Consumer<Running> disturbance) {
        List<String> options = random.nextBoolean() ? List.of("--rerun") : List.of();
        if (options.isEmpty()) {
            edit();
        }
        int started = 1
                + random.nextInt(options.isEmpty() ? 3 : 2 * subject.projects().size());
        try (Running build = first.start(tree, testOptions(), options)) {
            Sandbox.await(
                    "tasks have begun",
                    () -> !build.process().isAlive()
                            || build.output()
                                            .lines()
                                            .filter(line -> line.startsWith("> "))
                                            .count()
                                    >= started);
            pause(random.nextInt(3) == 0 ? 600 : 40);
            say("while task " + started + " of a build " + options + " runs:");
            disturbance.accept(build);
            assertThat(build.await().err()).doesNotContain("kit itself failed");
        }
    }

    private void pause(int mostMillis) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(mostMillis)));
    }

    private void undoDuringBuild() {
        duringBuild(build -> {
            Tree other = random.nextBoolean() ? edits.oneOf(branches) : tree;
            Edits.Edited edited = edits.harmful(new Tree(other.files(), tree.variables(), tree.jdk()));
            say(edited.what() + (other.equals(tree) ? "" : " on an earlier tree") + ", and undo it");
            first.show(edited.tree());
            pause(random.nextBoolean() ? 900 : 100);
            first.show(tree);
        });
    }

    private void kill(Running build) {
        boolean resident = random.nextInt(4) == 0;
        say(resident ? "kill the resident process" : "end the client");
        if (resident) {
            first.killResident();
        } else {
            build.process().destroy();
        }
    }

    private void deleteOutput() {
        List<String> made = first.made();
        int which = random.nextInt(Integer.MAX_VALUE);
        int levels = random.nextInt(6);
        String path = made.isEmpty() ? "build" : made.get(which % made.size());
        for (int i = 0; i < levels && !path.endsWith("build"); i++) {
            path = path.substring(0, path.lastIndexOf('/'));
        }
        say("delete " + path);
        try {
            first.delete(path);
        } catch (UncheckedIOException e) {
            say("which a task was writing into");
        }
    }

    private void secondClient() {
        duringBuild(other -> build(first));
    }

    private void watch() {
        try (Running watch = first.start(tree, List.of(), List.of("--watch"))) {
            awaitRest(watch);
            edit();
            awaitRest(watch);
            // Under --watch a run that only completes the tests prints no other task.
            String[] runs = watch.output().split("\\n\\S+ changed\\.\\n", -1);
            List<String> failed = FAILED_TASK
                    .matcher(runs[runs.length - 1])
                    .results()
                    .map(found -> found.group(1))
                    .distinct()
                    .sorted()
                    .toList();
            compare(first.state(failed), List.of(), "--watch:\n" + watch.output());
        }
    }

    private static void awaitRest(Running watch) {
        String before;
        do {
            Sandbox.await(
                    "the watch waits",
                    () -> !watch.process().isAlive() || watch.output().strip().endsWith(WAITS));
            before = watch.output();
            Uninterruptibles.sleepUninterruptibly(FOR_A_WATCH_TO_NOTICE);
        } while (!before.equals(watch.output()));
        assertThat(watch.process().isAlive()).as(before).isTrue();
    }

    private List<String> testOptions() {
        List<String> options = new ArrayList<>();
        addSometimes(options, 2, "--affected");
        addSometimes(options, 8, "--ignore-failures");
        addSometimes(options, 12, "--retries=1");
        addSometimes(options, 12, "--tests=" + subject.filter());
        addSometimes(options, 12, "--forks=2");
        addSometimes(options, 12, "-Pcoverage");
        return subject.hasTests() ? options : List.of();
    }

    private void addSometimes(List<String> options, int oneIn, String option) {
        if (random.nextInt(oneIn) == 0) {
            options.add(option);
        }
    }

    /** Only a command line that is repeated can take a shortcut, so the options mostly stay. */
    private void build(Checkout checkout) {
        usualOptions = random.nextInt(3) == 0 ? testOptions() : usualOptions;
        List<String> options = usualOptions;
        say("build " + (checkout.equals(first) ? "" : "the second checkout ") + options);
        checkout.show(tree);
        Result result = withShortcuts(checkout, options);
        assertThat(result.summary()).as(result.err()).isNotNull();
        // Nothing disturbs this build.
        result.neverSays("will run again", "does not depend on it");
        compare(checkout.state(result), options, result.err());
        if (result.exitCode() == 0 && random.nextInt(3) == 0) {
            compareWithPlainPath(checkout, options);
        }
    }

    private Result withShortcuts(Checkout checkout, List<String> options) {
        Result result = checkout.run(tree, options, List.of("-v"));
        paths.add(
                result.err().contains("so it is not configured")
                        ? "short path"
                        : result.err().contains("was configured ahead") ? "prepared model" : "new model");
        return result;
    }

    private void compareWithPlainPath(Checkout checkout, List<String> options) {
        say("build again, with and without shortcuts");
        Result quick = withShortcuts(checkout, options);
        Result plain = checkout.run(tree, options, List.of("-Pkit.shortcuts=false"));
        for (Outcome outcome : Outcome.values()) {
            assertThat(quick.tasks(outcome))
                    .as(
                            "the tasks that ended as %s, after %s%nand without shortcuts %s",
                            outcome, quick.err(), plain.err())
                    .containsExactlyInAnyOrderElementsOf(plain.tasks(outcome));
        }
    }

    /** A task that is blocked by a failure keeps its earlier outputs, so after such a failure only the failures are compared. */
    private void compare(Checkout.State actual, List<String> options, String output) {
        Checkout.State expected = fresh.apply(tree);
        boolean filtered = options.stream().anyMatch(option -> option.startsWith("--tests"));
        boolean exact = !filtered && !options.contains("--ignore-failures");
        assertThat(exact ? actual.failed() : withoutTests(actual.failed()))
                .as("the tasks that failed, after %s", output)
                .isEqualTo(exact ? expected.failed() : withoutTests(expected.failed()));
        if (withoutTests(expected.failed()).isEmpty()) {
            assertThat(difference(actual.outputs(), expected.outputs()))
                    .as("an output that differs, after %s", output)
                    .isEmpty();
            Map<String, String> verdicts = filtered
                    ? Maps.filterKeys(expected.verdicts(), actual.verdicts()::containsKey)
                    : expected.verdicts();
            assertThat(difference(actual.verdicts(), verdicts))
                    .as("a verdict that differs, after %s", output)
                    .isEmpty();
        }
    }

    private static List<String> withoutTests(List<String> tasks) {
        return tasks.stream().filter(path -> !path.endsWith(":test")).toList();
    }

    private static Optional<String> difference(Map<String, String> actual, Map<String, String> expected) {
        return Optional.of(Maps.difference(actual, expected))
                .filter(difference -> !difference.areEqual())
                .map(Object::toString);
    }
}
