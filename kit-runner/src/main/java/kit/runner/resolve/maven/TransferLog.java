package kit.runner.resolve.maven;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import kit.api.Logger;
import kit.runner.resolve.data.ActivityDisplay;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferResource;
import org.jspecify.annotations.Nullable;

/**
 * Shows downloads and uploads. A terminal gets live progress lines. A log gets a line for each archive, and a progress
 * line after three seconds of silence.
 */
final class TransferLog extends AbstractTransferListener {
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Logger logger;
    private final @Nullable ActivityDisplay live;
    private long lastSaid = System.nanoTime();
    private int poms;
    private volatile boolean cancelled;

    TransferLog(Logger logger) {
        this.logger = logger;
        live = logger instanceof ActivityDisplay display && display.isLive() ? display : null;
    }

    /** Ends the transfers that are still under way on Maven Resolver's own threads. */
    void cancel() {
        cancelled = true;
    }

    @Override
    public synchronized void transferProgressed(TransferEvent event) throws TransferCancelledException {
        if (cancelled) {
            throw new TransferCancelledException();
        }
        TransferResource resource = event.getResource();
        if (!isRemote(resource)) {
            return;
        }
        if (live != null) {
            live.activity(resource, progressOf(event));
        } else if (System.nanoTime() - lastSaid > SILENCE_NANOS) {
            say(isArchive(resource) || isUpload(event) ? progressOf(event) : "Reading POMs: " + poms + " so far");
        }
    }

    private static String progressOf(TransferEvent event) {
        long length = event.getResource().getContentLength();
        return (isUpload(event) ? "Uploading " : "Downloading ") + nameOf(event.getResource()) + ": "
                + size(event.getTransferredBytes()) + (length > 0 ? " of " + size(length) : "");
    }

    @Override
    public void transferFailed(TransferEvent event) {
        ended(event);
    }

    private void ended(TransferEvent event) {
        if (live != null) {
            live.activity(event.getResource(), null);
        }
    }

    @Override
    public synchronized void transferSucceeded(TransferEvent event) {
        ended(event);
        TransferResource resource = event.getResource();
        String line = (isUpload(event) ? "Uploaded " : "Downloaded ") + nameOf(resource) + " ("
                + size(event.getTransferredBytes()) + ")";
        if (live == null && isArchive(resource) && isRemote(resource)) {
            say(line);
        } else {
            poms += resource.getResourceName().endsWith(".pom") ? 1 : 0;
            logger.debug(line);
        }
    }

    private void say(String line) {
        lastSaid = System.nanoTime();
        logger.info(line);
    }

    private static boolean isUpload(TransferEvent event) {
        return event.getRequestType() == TransferEvent.RequestType.PUT;
    }

    private static boolean isRemote(TransferResource resource) {
        return !resource.getRepositoryUrl().startsWith("file:");
    }

    private static boolean isArchive(TransferResource resource) {
        return !resource.getResourceName().matches(".*\\.(pom|xml|asc)");
    }

    private static String nameOf(TransferResource resource) {
        return resource.getResourceName().substring(resource.getResourceName().lastIndexOf('/') + 1);
    }

    private static String size(long bytes) {
        return bytes < 1_000_000 ? (bytes + 999) / 1000 + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }
}
