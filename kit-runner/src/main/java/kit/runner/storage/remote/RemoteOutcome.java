package kit.runner.storage.remote;

import java.time.Duration;

/**
 * How an action went.
 *
 * @param server its address, with the worker's name if it gave one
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
