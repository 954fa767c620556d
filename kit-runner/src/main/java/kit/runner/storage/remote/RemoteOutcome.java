package kit.runner.storage.remote;

import java.time.Duration;

/**
 * How a remote action ended.
 *
 * @param server its address, with the name of the executing machine if the server gave one
 * @param queued the time in the server's queue; zero if the server does not say
 * @param transfer the time spent on uploads and downloads
 */
public record RemoteOutcome(
        int exitCode,
        String server,
        boolean cached,
        Duration queued,
        Duration transfer,
        long sentBytes,
        long receivedBytes) {}
