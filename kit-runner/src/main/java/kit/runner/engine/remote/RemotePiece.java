package kit.runner.engine.remote;

import java.time.Duration;
import java.util.Optional;
import kit.runner.storage.remote.RemoteOutcome;

/**
 * Where one program of a task ran, for the reports.
 *
 * @param outcome empty if it had to run here
 * @param waited the time before one of {@code kit.remote.jobs} was free
 * @param took the time from then on
 */
public record RemotePiece(String name, Optional<RemoteOutcome> outcome, Duration waited, Duration took) {}
