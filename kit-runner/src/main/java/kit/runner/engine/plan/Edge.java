package kit.runner.engine.plan;

import kit.api.internal.Origin;

/** A declared or inferred relation from one task to another. {@code detail} names the input or path, if any. */
public record Edge<T>(T target, Kind kind, Origin origin, String detail) {
    /** The kinds of edge. Each has the phrase that stands between the two tasks in a message. */
    public enum Kind {
        DEPENDS_ON("depends on"),
        USES_OUTPUT("uses the output of"),
        READS_PATH("reads a path written by"),
        PREPARED_BY("is prepared by"),
        FINALIZED_BY("is finalized by"),
        FINALIZES("finalizes"),
        MUST_RUN_AFTER("must run after"),
        SHOULD_RUN_AFTER("should run after"),
        READS_AFTER("reads files after"),
        DELETION_ORDER("shares deleted files with, and so runs after,");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }

        public String phrase() {
            return phrase;
        }

        /** Whether the task runs only if the target succeeded. */
        public boolean needsTarget() {
            return this == DEPENDS_ON || this == USES_OUTPUT || this == READS_PATH;
        }

        public boolean schedulesTarget() {
            return needsTarget() || this == PREPARED_BY || this == FINALIZED_BY;
        }

        public boolean isPreference() {
            return this == SHOULD_RUN_AFTER || this == READS_AFTER || this == DELETION_ORDER;
        }
    }

    /** Such as "depends on :egg (Build.java:7)". */
    public String describe() {
        String cause = cause();
        return cause.isEmpty() ? kind.phrase() + " " + target : kind.phrase() + " " + target + " (" + cause + ")";
    }

    /** The input and the line behind it; empty for an order that follows from paths. */
    public String cause() {
        return !origin.isKnown() ? detail : detail.isEmpty() ? origin.toString() : detail + ", " + origin;
    }
}
