package kit.runner.storage.http;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How long requests may take. A socket's timeout is not enough, since a server that trickles bytes never reaches it.
 */
public final class TimeLimit {
    private final long graceMillis;
    private final long bytesPerMilli;
    private final AtomicLong budgetMillis;

    /**
     * @param graceMillis the time that each request gets
     * @param bytesPerMilli each so many bytes that a request transfers give it another millisecond
     * @param budgetMillis further time, which all requests with this limit share
     */
    public TimeLimit(long graceMillis, long bytesPerMilli, long budgetMillis) {
        this.graceMillis = graceMillis;
        this.bytesPerMilli = bytesPerMilli;
        this.budgetMillis = new AtomicLong(budgetMillis);
    }

    /** The limit for a download: the time, plus a second for each 10 kB. */
    public static TimeLimit ofDownloads(long graceMillis) {
        return new TimeLimit(graceMillis, 10, 0);
    }

    boolean isExceeded(long millis, long bytes) {
        return excess(millis, bytes) > Math.max(0, budgetMillis.get());
    }

    /** Takes a finished request's excess from the budget. */
    void charge(long millis, long bytes) {
        budgetMillis.addAndGet(-Math.max(0, excess(millis, bytes)));
    }

    private long excess(long millis, long bytes) {
        return millis - graceMillis - bytes / bytesPerMilli;
    }
}
