package kit.jvm.worker;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Finds the selected tests in all classes, and runs this JVM's share of them. */
final class Discovery {
    private final Job job;
    private final Events events;
    private final Launcher launcher;
    private final Filter filter;
    private final Candidates candidates;
    private final boolean enginesGiveWarnings = TestRun.exists("org.junit.platform.engine.DiscoveryIssue");

    Discovery(Job job, Events events, Launcher launcher) {
        this.job = job;
        this.events = events;
        this.launcher = launcher;
        filter = new Filter(job);
        candidates = new Candidates(job.list("classes"), filter);
    }

    void execute(Recorder listener) {
        TestPlan plan = discoverAll();
        Set<String> withTests = new TreeSet<>();
        List<String> engines = new ArrayList<>();
        for (TestIdentifier engine : plan.getRoots()) {
            engines.add(engine.getUniqueId().replaceAll("^\\[engine:|]$", ""));
            for (TestIdentifier top : plan.getChildren(engine)) {
                withTests.add(Names.topLevel(Names.className(top.getSource().orElse(null))));
            }
        }
        events.write("found", withTests.size(), String.join("\n", engines));
        filter.unmatched().forEach(text -> events.write("unmatched", text));
        if (isMine(0)) {
            candidates.reportLeftovers(events);
            if (!enginesGiveWarnings) {
                candidates.selectable().forEach(this::warnOfIgnoredMethods);
            }
        }
        if (job.number("shards") * job.number("forks") == 1 && canExecutePlans()) {
            launcher.execute(plan, listener);
        } else {
            launcher.execute(request(share(withTests)), listener);
        }
    }

    /** If discovery fails, each class is tried alone, so that the guilty ones are named and the others still run. */
    private TestPlan discoverAll() {
        try {
            return launcher.discover(request(candidates.selectable()));
        } catch (RuntimeException | LinkageError together) {
            // If this fails too, JUnit is at fault and no class is.
            launcher.discover(request(Collections.emptyList()));
            for (Class<?> type : new ArrayList<>(candidates.selectable())) {
                try {
                    launcher.discover(request(Collections.singletonList(type)));
                } catch (RuntimeException | LinkageError alone) {
                    candidates.reject(type, alone);
                }
            }
            return launcher.discover(request(candidates.selectable()));
        }
    }

    /** Classes with no tests in the plan go to the first JVM, since an engine may still have an error to report for them. */
    private List<Class<?>> share(Set<String> withTests) {
        // If an engine names no class for its tests, all classes are dealt out.
        List<String> dealt = withTests.contains("")
                ? candidates.selectable().stream()
                        .map(type -> Names.topLevel(type.getName()))
                        .distinct()
                        .sorted()
                        .collect(Collectors.toList())
                : new ArrayList<>(withTests);
        return candidates.selectable().stream()
                .filter(type -> isMine(Math.max(0, Collections.binarySearch(dealt, Names.topLevel(type.getName())))))
                .collect(Collectors.toList());
    }

    private boolean isMine(int index) {
        int shards = job.number("shards");
        return index % shards == job.number("shard") && index / shards % job.number("forks") == job.number("fork");
    }

    private LauncherDiscoveryRequest request(List<Class<?>> classes) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .selectors(classes.stream().map(DiscoverySelectors::selectClass).collect(Collectors.toList()))
                .filters(filter);
        if (enginesGiveWarnings) {
            Issues.listen(request, events);
        }
        return request.build();
    }

    /** Platform 1.4 added it. It saves a second discovery. */
    private static boolean canExecutePlans() {
        return Arrays.stream(Launcher.class.getMethods())
                .anyMatch(method ->
                        method.getName().equals("execute") && method.getParameterTypes()[0] == TestPlan.class);
    }

    /** Jupiter before 5.13 passes over these without a word. */
    private void warnOfIgnoredMethods(Class<?> type) {
        for (Method method : type.getDeclaredMethods()) {
            if (((method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0
                            || method.getReturnType() != void.class)
                    && Arrays.stream(method.getAnnotations())
                            .map(annotation -> annotation.annotationType().getName())
                            .anyMatch(name -> name.matches("org\\.junit\\.jupiter\\.\\w+\\.\\w*Test"))) {
                events.write(
                        "warning",
                        type.getName() + "." + method.getName()
                                + " is not run: a test method must return void, and be neither private nor static");
            }
        }
    }
}
