package kit.runner.engine.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.tree.TreeWalker;

/** Where this machine's files lie in an action's input tree. */
final class Places {
    static final String PROJECT = "project";

    /**
     * Maps local paths to their paths in the input tree. Files from one directory outside the project stay in one
     * directory, as a manifest's Class-Path needs.
     */
    private final Map<Path, String> tops = new LinkedHashMap<>();

    private final Pattern mention;

    /** The inputs are the files and directories as they were declared. */
    Places(Path root, List<Path> inputs) {
        tops.put(root, PROJECT);
        Map<Path, Integer> numbers = new HashMap<>();
        for (Path input : inputs) {
            if (of(input).isEmpty() && input.getParent() != null && Files.exists(input)) {
                int number = numbers.computeIfAbsent(input.getParent(), unused -> numbers.size());
                tops.put(input, "external/" + number + "/" + input.getFileName());
            }
        }
        mention = Pattern.compile(tops.keySet().stream()
                .map(Path::toString)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?:", ")(?![\\w.-])")));
    }

    /** Empty for a path that is neither in the project nor an input. */
    Optional<String> of(Path file) {
        for (Path top = file; top != null; top = top.getParent()) {
            String place = tops.get(top);
            if (place != null) {
                return Optional.of(top.equals(file) ? place : place + "/" + TreeWalker.relative(top, file));
            }
        }
        return Optional.empty();
    }

    /** Rewrites the text piece by piece: each path that has a place, and all that lies between them. */
    String translate(String text, UnaryOperator<String> place, UnaryOperator<String> other) {
        StringBuilder translated = new StringBuilder();
        int end = 0;
        for (Matcher found = mention.matcher(text); found.find(); ) {
            if (!continuesPath(text, found.start())) {
                translated
                        .append(other.apply(text.substring(end, found.start())))
                        .append(place.apply(requireNonNull(tops.get(Path.of(found.group())))));
                end = found.end();
            }
        }
        return translated.append(other.apply(text.substring(end))).toString();
    }

    /**
     * Whether the match at this index is the tail of a longer path, as /src is in /usr/src and ./src, but not in
     * -I/src.
     */
    private static boolean continuesPath(String text, int at) {
        int start = at;
        while (start > 0
                && (Character.isLetterOrDigit(text.charAt(start - 1)) || "._-".indexOf(text.charAt(start - 1)) >= 0)) {
            start--;
        }
        return start < at && (text.charAt(start) != '-' || (start > 0 && text.charAt(start - 1) == '/'));
    }

    /**
     * Replaces the remote paths below the input tree's root with this machine's paths. Each character of the text
     * stands for a byte.
     */
    String back(String text, String base) {
        String translated = text;
        if (text.contains(base)) {
            for (Map.Entry<Path, String> top : tops.entrySet()) {
                translated = translated.replace(
                        base + "/" + top.getValue(),
                        new String(top.getKey().toString().getBytes(UTF_8), ISO_8859_1));
            }
        }
        return translated;
    }
}
