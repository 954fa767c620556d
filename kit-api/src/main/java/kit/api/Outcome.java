package kit.api;

/** How a scheduled task ended. */
public enum Outcome {
    /** Its actions ran. */
    EXECUTED,
    /** Its inputs and outputs were unchanged, or it had nothing to do. */
    UP_TO_DATE,
    /** Its outputs came from the build cache. */
    FROM_CACHE,
    /** Its inputs marked {@code skipWhenEmpty} were all empty. */
    NO_SOURCE,
    /** It was disabled, or an {@code onlyIf} condition did not hold. */
    SKIPPED,
    /** Its validation or an action failed. */
    FAILED,
    /** It was blocked by a failure, or was not needed after all. */
    NOT_RUN
}
