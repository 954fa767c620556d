package kit.jvm.worker;

import org.junit.platform.engine.DiscoveryIssue;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Passes on the warnings that engines give during discovery. It can be loaded only with Platform 1.13 or later. */
final class Issues implements LauncherDiscoveryListener {
    private final Events events;

    private Issues(Events events) {
        this.events = events;
    }

    static void listen(LauncherDiscoveryRequestBuilder request, Events events) {
        request.listeners(new Issues(events));
    }

    @Override
    public void issueEncountered(UniqueId engine, DiscoveryIssue issue) {
        if (issue.severity() != DiscoveryIssue.Severity.INFO) {
            String className = Names.className(issue.source().orElse(null));
            events.write("warning", (issue.message().contains(className) ? "" : className + ": ") + issue.message());
        }
    }
}
