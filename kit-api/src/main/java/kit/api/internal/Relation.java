package kit.api.internal;

/** The edges that a build can declare between tasks. */
public enum Relation {
    DEPENDS_ON,
    MUST_RUN_AFTER,
    SHOULD_RUN_AFTER,
    FINALIZED_BY,
    PREPARED_BY
}
