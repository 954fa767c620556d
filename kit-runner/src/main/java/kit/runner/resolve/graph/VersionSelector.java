package kit.runner.resolve.graph;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The versions that a request accepts, as Gradle reads it. Maven's unions of ranges, and its bounds {@code 1.min} and {@code 1.max},
 * are read too.
 */
record VersionSelector(String text, Kind kind, Predicate<String> accepts) {
    /** In the order in which requests are served. */
    enum Kind {
        LATEST,
        FIXED,
        /** It is content with any version in it that another request has found. */
        RANGE,
        /** Such as {@code 1.+}. It asks for the highest match, whatever others have found. */
        PREFIX
    }

    private static final String BOUND = "\\s*([^\\s,()\\[\\]]*)\\s*";
    private static final Pattern RANGE = Pattern.compile("([\\[\\](])" + BOUND + "(?:," + BOUND + ")?([\\[\\])])");
    private static final Pattern ALL_OF_PREFIX = Pattern.compile("\\[(.+)\\.(?:min,\\s*\\1\\.max|\\*)]");

    static VersionSelector of(String text) {
        if (text.equals("latest.release") || text.equals("RELEASE")) {
            return new VersionSelector(text, Kind.LATEST, version -> !version.endsWith("SNAPSHOT"));
        }
        if (text.startsWith("latest.") || text.equals("LATEST")) {
            return new VersionSelector(text, Kind.LATEST, version -> true);
        }
        if (text.endsWith("+")) {
            return new VersionSelector(
                    text, Kind.PREFIX, version -> version.startsWith(text.substring(0, text.length() - 1)));
        }
        List<MatchResult> ranges = text.isEmpty() || "[](".indexOf(text.charAt(0)) < 0
                ? List.of()
                : RANGE.matcher(text).results().toList();
        if (ranges.isEmpty()) {
            return new VersionSelector(text, Kind.FIXED, text::equals);
        }
        if (ALL_OF_PREFIX.matcher(text).matches()) {
            String prefix = ALL_OF_PREFIX.matcher(text).replaceFirst("$1");
            return new VersionSelector(text, Kind.PREFIX, version -> hasPrefix(version, prefix));
        }
        MatchResult first = ranges.get(0);
        if (ranges.size() == 1
                && first.group().matches("\\[.*]")
                && (first.group(3) == null || first.group(2).equals(first.group(3)))
                && !first.group(2).isEmpty()) {
            return of(first.group(2));
        }
        return new VersionSelector(
                text, Kind.RANGE, version -> ranges.stream().anyMatch(range -> contains(range, version)));
    }

    private static boolean contains(MatchResult range, String version) {
        String lower = range.group(2);
        String upper = range.group(3) == null ? lower : range.group(3);
        boolean fromLower =
                lower.isEmpty() || compare(version, lower) >= (range.group(1).equals("[") ? 0 : 1);
        if (upper.isEmpty() || range.group(4).equals("]")) {
            return fromLower && (upper.isEmpty() || compare(version, upper) <= 0);
        }
        // What stops before 2.0 takes no 2.0-rc1 either.
        return fromLower && compare(version, upper) < 0 && !version.startsWith(upper);
    }

    private static int compare(String version, String bound) {
        boolean least = bound.endsWith(".min");
        if (least || bound.endsWith(".max")) {
            String prefix = bound.substring(0, bound.lastIndexOf('.'));
            return hasPrefix(version, prefix) ? (least ? 1 : -1) : compare(version, prefix);
        }
        return GradleVersion.of(version).compareTo(GradleVersion.of(bound));
    }

    private static boolean hasPrefix(String version, String prefix) {
        return (version + ".").startsWith(prefix + ".") || version.startsWith(prefix + "-");
    }

    boolean isDynamic() {
        return kind != Kind.FIXED;
    }

    /** Whether a version that another request has found will do. */
    boolean settlesFor(String version) {
        return (kind == Kind.FIXED || kind == Kind.RANGE) && accepts.test(version);
    }
}
