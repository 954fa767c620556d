package kit.jvm.worker;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Finds the selected tests in the classes that this JVM was offered, and runs its share of them. */
final class Discovery {
    private final Job job;
    private final Events events;
    private final Launcher launcher;
    private final Filter filter;
    private final Map<String, List<String>> nests;
    private final Candidates candidates;
    private final Set<String> withTests = new TreeSet<>();
    private final boolean enginesGiveWarnings = TestRun.exists("org.junit.platform.engine.DiscoveryIssue");

    Discovery(Job job, Events events, Launcher launcher) {
        this.job = job;
        this.events = events;
        this.launcher = launcher;
        filter = new Filter(job);
        nests = job.nests();
        List<String> offered = new ArrayList<>();
        nests.values().forEach(offered::addAll);
        candidates = new Candidates(offered, filter);
    }

    /** The top-level classes in which tests were found. */
    Set<String> withTests() {
        return withTests;
    }

    /** Returns the top-level classes that were not left to other JVMs, each with the classes that it contains. */
    Map<String, List<String>> execute(Recorder listener) {
        TestPlan plan = discoverAll();
        List<String> engines = new ArrayList<>();
        for (TestIdentifier engine : plan.getRoots()) {
            engines.add(engine.getUniqueId().replaceAll("^\\[engine:|]$", ""));
            for (TestIdentifier top : plan.getChildren(engine)) {
                withTests.add(Observer.topLevel(Names.className(top.getSource().orElse(null))));
            }
        }
        events.write("found", withTests.size(), String.join("\n", engines));
        Map<String, List<String>> own = new LinkedHashMap<>(nests);
        if (job.text("role").equals("FIRST") || job.text("role").equals("PLAN")) {
            reportDiscovery();
            own.keySet().removeAll(leaveToOthers());
        } else if (job.text("role").equals("BATCH")) {
            own.keySet().stream().filter(name -> !withTests.contains(name)).forEach(name -> events.write("lost", name));
        }
        if (own.size() == nests.size() && canExecutePlans()) {
            launcher.execute(plan, listener);
        } else {
            launcher.execute(
                    request(candidates.selectable().stream()
                            .filter(type -> own.containsKey(Observer.topLevel(type.getName())))
                            .collect(Collectors.toList())),
                    listener);
        }
        Retries retries = listener.retries();
        for (List<String> failed = retries.next(); !failed.isEmpty(); failed = retries.next()) {
            launcher.execute(
                    LauncherDiscoveryRequestBuilder.request()
                            .selectors(failed.stream()
                                    .map(DiscoverySelectors::selectUniqueId)
                                    .collect(Collectors.toList()))
                            .filters(filter)
                            .build(),
                    listener);
        }
        return own;
    }

    private void reportDiscovery() {
        filter.unmatched().forEach(text -> events.write("unmatched", text));
        if (job.number("shard") == 0) {
            candidates.reportLeftovers(events);
            if (!enginesGiveWarnings) {
                candidates.selectable().forEach(this::warnOfIgnoredMethods);
            }
        }
    }

    /**
     * Announces the batches of other JVMs, and returns the classes that those or other shards run. Classes without tests
     * stay with the first shard's first JVM, since an engine may still have an error to report for them.
     */
    private Set<String> leaveToOthers() {
        // If an engine names no class for its tests, any class may have some.
        boolean known = !withTests.contains("");
        List<String> dealt = nests.keySet().stream()
                .filter(name -> !known || withTests.contains(name))
                .collect(Collectors.toList());
        List<String> sorted = new ArrayList<>(new TreeSet<>(dealt));
        List<String> inShard = dealt.stream()
                .filter(name -> Collections.binarySearch(sorted, name) % job.number("shards") == job.number("shard"))
                .collect(Collectors.toList());
        List<List<String>> batches = Batches.of(inShard, job.millis(), job.number("forks"), job.number("forkEvery"));
        List<String> kept = job.text("role").equals("PLAN") ? Collections.emptyList() : batches.remove(0);
        batches.stream()
                .filter(batch -> !batch.isEmpty())
                .forEach(batch -> events.write("batch", known, String.join("\n", batch)));
        Set<String> others = new HashSet<>(job.number("shard") == 0 ? dealt : nests.keySet());
        kept.forEach(others::remove);
        return others;
    }

    /** If discovery fails, each class is tried alone, so that those at fault are named and the others still run. */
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

    /** Warns of test methods that are private, static or not void. Jupiter before 5.13 ignores them silently. */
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
