package kit.jvm.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Which tests to run: patterns for their names, and JUnit tag expressions. */
public record Filters(
        List<String> tests, List<String> excludeTests, List<String> includeTags, List<String> excludeTags) {
    /** Such as {@code includeTags 'slow'}; empty if there is no filter. */
    String inWords() {
        List<String> words = new ArrayList<>();
        excludeTags.forEach(value -> words.add("excludeTags '" + value + "'"));
        excludeTests.forEach(value -> words.add("excludeTests '" + value + "'"));
        includeTags.forEach(value -> words.add("includeTags '" + value + "'"));
        tests.forEach(value -> words.add("tests '" + value + "'"));
        return String.join(" and ", words);
    }

    /** Whether the patterns may select a test of a class that JUnit cannot examine. Its tags are unknown. */
    boolean maySelect(String className, Collection<String> methods) {
        List<String> names = new ArrayList<>(List.of(className, className + "."));
        methods.forEach(method -> names.add(className + "." + method));
        // It may be a @Nested class.
        for (int end = className.indexOf('$'); end >= 0; end = className.indexOf('$', end + 1)) {
            names.addAll(List.of(className.substring(0, end), className.substring(0, end) + "."));
        }
        return tests.isEmpty() || tests.stream().anyMatch(pattern -> TestPattern.matches(pattern, names));
    }

    boolean excludesClass(String className) {
        return excludeTests.stream()
                .anyMatch(pattern -> TestPattern.matches(pattern, List.of(className, className + ".")));
    }
}
