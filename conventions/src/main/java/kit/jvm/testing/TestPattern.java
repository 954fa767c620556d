package kit.jvm.testing;

import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Turns a pattern of {@code --tests} into a regular expression. A test matches if any of its names does: its
 * {@code a.Outer$Inner.method}, and both {@code a.Outer} and {@code a.Outer.} for each class that contains it in JUnit's
 * plan. So a class stands for its {@code @Nested} classes, but not for its static ones.
 */
final class TestPattern {
    private TestPattern() {}

    static String regex(String pattern) {
        String text = pattern.replaceFirst("\\(\\)$", "");
        // A class needs no package in front.
        StringBuilder regex = new StringBuilder("(?s)(.*[.$])?");
        Pattern.compile("\\.\\*$|[.#*]|[^.#*]+")
                .matcher(text)
                .results()
                .forEach(part -> regex.append(
                        switch (part.group()) {
                            case ".*" -> "\\..*";
                            case "." -> "[.$]";
                            case "#" -> "\\.";
                            case "*" -> ".*";
                            default -> Pattern.quote(part.group());
                        }));
        // A package or class stands for all that is in it. An empty pattern matches nothing.
        return text.isEmpty() ? "(?!)" : regex + "(\\..*)?";
    }

    static boolean matches(String pattern, Collection<String> names) {
        return names.stream().anyMatch(Pattern.compile(regex(pattern)).asMatchPredicate());
    }
}
