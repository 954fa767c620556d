package kit.api.tree;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Include and exclude patterns, each held as its parts between slashes; {@code FileTree} gives the syntax. */
public record Patterns(List<List<String>> includes, List<List<String>> excludes) implements Selector {
    /** Chooses every file. */
    public static final Patterns ALL = new Patterns(List.of(), List.of());

    /** How a pattern of Maven's starts if it is a regular expression. */
    public static final String MAVEN_REGEX = "%regex[";

    private static final String ANY_DIRECTORIES = "**";

    public Patterns including(String... patterns) {
        return new Patterns(with(includes, patterns), excludes);
    }

    public Patterns excluding(String... patterns) {
        return new Patterns(includes, with(excludes, patterns));
    }

    private static List<List<String>> with(List<List<String>> known, String[] patterns) {
        List<List<String>> all = new ArrayList<>(known);
        for (String pattern : patterns) {
            String whole = pattern.endsWith("/") ? pattern + ANY_DIRECTORIES : pattern;
            all.add(Arrays.stream(whole.split("/", -1))
                    .filter(part -> !part.isEmpty() && !part.equals("."))
                    .toList());
        }
        return List.copyOf(all);
    }

    @Override
    public boolean enters(String dir) {
        return chooses(dir, true);
    }

    @Override
    public boolean accepts(String path, Path file) {
        return chooses(path, false);
    }

    /**
     * Whether a directory walk would select this path. Used for paths that are not on disk, such as archive entries.
     */
    public boolean reach(String path) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (!enters(path.substring(0, slash))) {
                return false;
            }
        }
        return chooses(path, false);
    }

    /** As Maven matches: the pattern may also be {@code %regex[...]}, and may have backslashes for slashes. */
    public static boolean matchesForMaven(String pattern, String path) {
        if (pattern.startsWith(MAVEN_REGEX) && pattern.endsWith("]")) {
            return path.matches(pattern.substring(MAVEN_REGEX.length(), pattern.length() - 1));
        }
        String slashed = pattern.replace('\\', '/');
        return !slashed.startsWith("/") && ALL.including(slashed).chooses(path, false);
    }

    private boolean chooses(String path, boolean orBelow) {
        if (includes.isEmpty() && excludes.isEmpty()) {
            return true;
        }
        String[] names = path.split("/", -1);
        return (includes.isEmpty() || any(includes, names, orBelow)) && !any(excludes, names, false);
    }

    private static boolean any(List<List<String>> patterns, String[] names, boolean orBelow) {
        for (List<String> pattern : patterns) {
            if (matches(pattern, 0, names, 0, orBelow)) {
                return true;
            }
        }
        return false;
    }

    private static boolean matches(List<String> pattern, int part, String[] names, int name, boolean orBelow) {
        if (part == pattern.size()) {
            return name == names.length;
        }
        if (name == names.length && orBelow) {
            return true;
        }
        if (pattern.get(part).equals(ANY_DIRECTORIES)) {
            for (int next = names.length; next >= name; next--) {
                if (matches(pattern, part + 1, names, next, orBelow)) {
                    return true;
                }
            }
            return false;
        }
        return name < names.length
                && matchesName(pattern.get(part), names[name])
                && matches(pattern, part + 1, names, name + 1, orBelow);
    }

    /** Backtracks only to the last star, so matching is at worst quadratic. */
    private static boolean matchesName(String glob, String name) {
        int g = 0;
        int n = 0;
        int star = -1;
        int resume = 0;
        while (n < name.length()) {
            if (g < glob.length() && glob.charAt(g) == '*') {
                star = g++;
                resume = n;
            } else if (g < glob.length() && glob.charAt(g) == '?') {
                g++;
                n += Character.charCount(name.codePointAt(n));
            } else if (g < glob.length() && glob.charAt(g) == name.charAt(n)) {
                g++;
                n++;
            } else if (star >= 0) {
                g = star + 1;
                n = ++resume;
            } else {
                return false;
            }
        }
        while (g < glob.length() && glob.charAt(g) == '*') {
            g++;
        }
        return g == glob.length();
    }
}
