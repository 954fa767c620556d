package kit.quality.tools;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.DependencyScope;

/**
 * What is known of some licences.
 *
 * @param expressions the SPDX id or expression for each name or URL that has one
 * @param texts the text of each id
 */
record KnownLicenses(Map<String, String> expressions, Map<String, String> texts) implements Serializable {
    /** The ids in an expression, without its exceptions. */
    static List<String> idsIn(String expression) {
        return Stream.of(expression.replaceAll(" WITH [^ ()]+", "").split("[ ()]+"))
                .filter(word -> !List.of("", "AND", "OR").contains(word))
                .toList();
    }

    /** The name counts before the URL. */
    Optional<String> expressionOf(DependencyScope.License license) {
        return Optional.ofNullable(expressions.getOrDefault(license.name(), expressions.get(license.url())));
    }

    String describe(List<DependencyScope.License> licenses) {
        return licenses.isEmpty()
                ? "its POM names no licence"
                : licenses.stream().map(this::describe).collect(Collectors.joining(", or "));
    }

    private String describe(DependencyScope.License license) {
        String name = license.name().isEmpty() ? license.url() : license.name();
        return expressionOf(license)
                .map(id -> id.equals(name) ? id : id + " (" + name + ")")
                .orElse("'" + name + "', which has no known SPDX id");
    }
}
