package kit.runner.resolve.graph;

import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version, in the order that Gradle's manual gives under "Version ordering". */
record GradleVersion(String text, List<String> parts) implements Comparable<GradleVersion> {
    private static final String BETWEEN_DIGIT_AND_LETTER = "(?<=\\d)(?=[^\\d._+-])|(?<=[^\\d._+-])(?=\\d)";
    private static final Pattern SEPARATOR = Pattern.compile("[._+-]|" + BETWEEN_DIGIT_AND_LETTER);
    private static final Pattern END_OF_BASE = Pattern.compile("[_+-]|" + BETWEEN_DIGIT_AND_LETTER);
    private static final List<String> ABOVE_OTHER_WORDS = List.of("rc", "snapshot", "final", "ga", "release", "sp");

    static GradleVersion of(String text) {
        return new GradleVersion(text, List.of(SEPARATOR.split(text, 0)));
    }

    /**
     * Which of some versions wins a conflict. The base version, which is all before the first qualifier, counts first. Where the base
     * version itself takes part, no snapshot wins.
     */
    static Optional<GradleVersion> winner(List<GradleVersion> candidates) {
        if (candidates.size() < 2) {
            return candidates.stream().findFirst();
        }
        GradleVersion base = Collections.max(Lists.transform(candidates, GradleVersion::base));
        return candidates.stream()
                .filter(one -> one.base().compareTo(base) == 0
                        && (one.equals(base) || !one.text.endsWith("SNAPSHOT") || !candidates.contains(base)))
                .max(Comparator.naturalOrder());
    }

    private GradleVersion base() {
        Matcher end = END_OF_BASE.matcher(text);
        return end.find() ? of(text.substring(0, end.start())) : this;
    }

    @Override
    public int compareTo(GradleVersion other) {
        int shared = Math.min(parts.size(), other.parts.size());
        for (int i = 0; i < shared; i++) {
            int order = compareParts(parts.get(i), other.parts.get(i));
            if (order != 0) {
                return order;
            }
        }
        // One more number makes a version higher, and one more word makes it lower.
        if (parts.size() > shared) {
            return Longs.tryParse(parts.get(shared)) == null ? -1 : 1;
        }
        return other.parts.size() > shared ? -other.compareTo(this) : 0;
    }

    private static int compareParts(String one, String other) {
        Long left = Longs.tryParse(one);
        Long right = Longs.tryParse(other);
        if (left != null || right != null) {
            return left == null ? -1 : right == null ? 1 : left.compareTo(right);
        }
        return rank(one) == 0 && rank(other) == 0 ? one.compareTo(other) : Integer.compare(rank(one), rank(other));
    }

    private static int rank(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return lower.equals("dev") ? -1 : ABOVE_OTHER_WORDS.indexOf(lower) + 1;
    }
}
