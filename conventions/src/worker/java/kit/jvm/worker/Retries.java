package kit.jvm.worker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Chooses what another attempt runs: what failed, and what was skipped after that. A test that then passes is flaky. The
 * failure of an engine, a suite or a class stays, since a pass of fewer tests says nothing about it.
 */
final class Retries {
    private final Set<String> again = new LinkedHashSet<>();
    private final Set<String> failedClasses = new HashSet<>();
    private final Set<String> lasting = new HashSet<>();
    private int left;

    Retries(int allowed) {
        left = allowed;
    }

    /** Returns whether the run has now failed for good. */
    synchronized boolean failed(TestIdentifier node, String topLevelClass) {
        failedClasses.add(topLevelClass);
        // An engine is not retried, since selecting it by its id selects no test.
        if (node.getParentId().isPresent()) {
            again.add(node.getUniqueId());
        }
        if (!isTestOrMethod(node)) {
            lasting.add(node.getUniqueId());
        }
        return left == 0 || !lasting.isEmpty();
    }

    private static boolean isTestOrMethod(TestIdentifier node) {
        return node.isTest()
                || node.getSource().orElse(null) instanceof MethodSource
                || node.getUniqueId().contains("/[dynamic-container:");
    }

    /** In TestNG a test may depend on one of another class. */
    synchronized void skipped(TestIdentifier node, String topLevelClass) {
        boolean acrossClasses = node.getUniqueId().startsWith("[engine:testng]") && !failedClasses.isEmpty();
        if (acrossClasses || failedClasses.contains(topLevelClass)) {
            again.add(node.getUniqueId());
        }
    }

    /** Whether a pass of this node counts. */
    synchronized boolean mayPass(TestIdentifier node) {
        return !lasting.contains(node.getUniqueId());
    }

    /** The unique ids for the next attempt; none if there is to be no other. */
    synchronized List<String> next() {
        if (left == 0) {
            return Collections.emptyList();
        }
        left--;
        List<String> ids = new ArrayList<>(again);
        again.clear();
        failedClasses.clear();
        return ids;
    }

    /** Whether a failure stands after the last attempt. */
    synchronized boolean anyFailed() {
        return !failedClasses.isEmpty() || !lasting.isEmpty();
    }
}
