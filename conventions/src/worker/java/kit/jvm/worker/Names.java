package kit.jvm.worker;

import java.util.Optional;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Works out what the reports call a test and its class. */
final class Names {
    private Names() {}

    /** The display names from the test's class down to the test; empty for a class or an engine. */
    static String title(TestIdentifier test, TestPlan plan) {
        String title = "";
        for (TestIdentifier next = test;
                next != null && next.getParentId().isPresent() && !(isClass(next) && !next.isTest());
                next = plan.getParent(next).orElse(null)) {
            title = next.getDisplayName() + (title.isEmpty() ? "" : " > " + title);
        }
        return title;
    }

    /** The nearest class around the test; for one that has none, what its engine calls its outermost container. */
    static String className(TestIdentifier test, TestPlan plan) {
        String fallback = className(test.getSource().orElse(null));
        String outermost = test.getDisplayName();
        for (Optional<TestIdentifier> next = Optional.of(test); next.isPresent(); next = plan.getParent(next.get())) {
            if (isClass(next.get())) {
                return className(next.get().getSource().orElse(null));
            }
            outermost = next.get().getParentId().isPresent() ? next.get().getDisplayName() : outermost;
        }
        return fallback.isEmpty() ? outermost : fallback;
    }

    /** Empty if the source is null, or is neither a class nor a method. */
    static String className(TestSource source) {
        return source instanceof ClassSource
                ? ((ClassSource) source).getClassName()
                : source instanceof MethodSource ? ((MethodSource) source).getClassName() : "";
    }

    private static boolean isClass(TestIdentifier test) {
        return test.getSource().orElse(null) instanceof ClassSource;
    }
}
