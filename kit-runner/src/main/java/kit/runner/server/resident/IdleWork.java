package kit.runner.server.resident;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import kit.api.BuildException;
import kit.api.platform.WholeFiles;
import kit.runner.client.JvmCommand;
import kit.runner.client.settings.Installation;
import kit.runner.server.session.ClassDataArchive;
import kit.runner.server.session.Workspace;
import org.jspecify.annotations.Nullable;

/** What the process does once builds have stopped coming: it ends spare JVMs, gives memory back, and makes the class-data archive. */
final class IdleWork {
    /** Longer than the pause between two builds of someone who is at work. */
    static final long AFTER_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Workspace workspace;
    private final Installation kit;
    private @Nullable Thread archiver;
    private volatile boolean archiveTried;
    private boolean idle;

    IdleWork(Workspace workspace) {
        this.workspace = workspace;
        kit = workspace.kit();
    }

    synchronized void begin() {
        if (idle) {
            return;
        }
        idle = true;
        workspace.release();
        System.gc();
        if (!archiveTried && !WholeFiles.isAsSealed(JvmCommand.classData(kit))) {
            archiver = Resident.spawn("kit-class-data", this::makeArchive);
        }
    }

    /** Ends the idle period and interrupts the archiver, because a build is starting or the process is ending. */
    synchronized void end() {
        idle = false;
        Thread thread = archiver;
        archiver = null;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(1000);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void makeArchive() {
        try {
            ClassDataArchive.create(kit);
            archiveTried = true;
        } catch (IOException | UncheckedIOException | BuildException e) {
            archiveTried = !Thread.currentThread().isInterrupted();
        } catch (InterruptedException e) {
            // The next idle period tries again.
        }
    }
}
