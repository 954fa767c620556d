package kit.runner.resident;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import kit.api.BuildException;
import kit.runner.client.JvmCommand;
import kit.runner.session.Rehearsal;
import kit.runner.settings.Installation;
import org.jspecify.annotations.Nullable;

/** What the process does once builds have stopped coming: it gives memory back, and prepares quicker cold starts. */
final class Rest {
    /** Longer than the pause between two builds of someone who is at work. */
    static final long AFTER_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Installation kit;
    private @Nullable Thread rehearsal;
    private volatile boolean rehearsed;
    private boolean resting;

    Rest(Installation kit) {
        this.kit = kit;
    }

    synchronized void begin() {
        if (resting) {
            return;
        }
        resting = true;
        System.gc();
        if (!rehearsed && !Files.exists(JvmCommand.classData(kit))) {
            rehearsal = Resident.spawn("kit-rehearsal", this::rehearse);
        }
    }

    /** A build, or the process's end, comes first. */
    synchronized void end() {
        resting = false;
        Thread thread = rehearsal;
        rehearsal = null;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(1000);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void rehearse() {
        try {
            Rehearsal.run(kit);
            rehearsed = true;
        } catch (IOException | UncheckedIOException | BuildException e) {
            rehearsed = !Thread.currentThread().isInterrupted();
        } catch (InterruptedException e) {
            // The next rest tries again.
        }
    }
}
