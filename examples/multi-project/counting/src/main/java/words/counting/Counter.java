package words.counting;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import words.model.Count;

/** Counts words, whatever their case. */
public final class Counter {
    private static final Pattern WORD = Pattern.compile("\\p{L}+");

    private Counter() {}

    /** The most frequent first, and equals in alphabetical order. */
    public static List<Count> count(String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .collect(Collectors.groupingBy(word -> word.group(), Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> new Count(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(Count::times).reversed().thenComparing(Count::word))
                .toList();
    }
}
