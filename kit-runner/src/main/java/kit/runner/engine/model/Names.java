package kit.runner.engine.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kit.api.BuildException;

/** Checks names, and helps with mistyped ones. */
public final class Names {
    private static final String FORBIDDEN = ":/\\<>\"?*|";

    private Names() {}

    static void requireValid(String kind, String name) {
        boolean valid = !name.isBlank() && !name.startsWith("-") && !name.startsWith(".") && !name.endsWith(".");
        for (int i = 0; valid && i < name.length(); i++) {
            valid = FORBIDDEN.indexOf(name.charAt(i)) < 0 && name.charAt(i) >= ' ';
        }
        if (!valid) {
            throw new BuildException(
                    "'" + name + "' cannot be the name of a " + kind + "\nA name is not empty, has none of " + FORBIDDEN
                            + ", does not start with a dash, and neither starts nor ends with a dot.");
        }
    }

    /** A "Did you mean" line with the closest known names, or the fallback if none is close. */
    public static String suggest(String name, Collection<String> known, String fallback) {
        String wanted = name.toLowerCase(Locale.ROOT);
        int allowed = Math.min(3, 1 + name.length() / 4);
        NavigableMap<Integer, List<String>> byDistance = new TreeMap<>();
        for (String other : known) {
            if (Math.abs(other.length() - name.length()) <= allowed) {
                byDistance
                        .computeIfAbsent(distance(wanted, other.toLowerCase(Locale.ROOT)), unused -> new ArrayList<>())
                        .add(other);
            }
        }
        if (byDistance.isEmpty() || byDistance.firstKey() > allowed) {
            return fallback;
        }
        return byDistance.firstEntry().getValue().stream()
                .distinct()
                .limit(3)
                .collect(Collectors.joining("' or '", "Did you mean '", "'?"));
    }

    /** The edit distance, in which swapping two adjacent characters counts as one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** The name itself if it is known; otherwise the known names that it abbreviates, as cJ does compileJava. */
    public static List<String> abbreviated(String name, Collection<String> known) {
        if (known.contains(name)) {
            return List.of(name);
        }
        String[] humps = humps(name);
        List<String> whole = new ArrayList<>();
        List<String> partial = new ArrayList<>();
        for (String other : new LinkedHashSet<>(known)) {
            String[] words = humps(other);
            if (words.length >= humps.length
                    && IntStream.range(0, humps.length)
                            .allMatch(i -> words[i].regionMatches(true, 0, humps[i], 0, humps[i].length()))) {
                (words.length == humps.length ? whole : partial).add(other);
            }
        }
        return name.isEmpty() ? List.of() : whole.isEmpty() ? partial : whole;
    }

    private static String[] humps(String name) {
        return name.split("-|(?<=[^-])(?=\\p{Lu})", -1);
    }
}
