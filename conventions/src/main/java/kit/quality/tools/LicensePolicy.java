package kit.quality.tools;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.DependencyScope;

/** Decides whether a library's licences are allowed. */
final class LicensePolicy {
    private static final Pattern INNERMOST = Pattern.compile("\\(([^()]*)\\)");
    private static final String YES = "+";
    private static final String NO = "-";
    private static final String TERM = "\\(*[\\w.+-]+( WITH [\\w.+-]+)?\\)*";

    private final Set<String> allowed;
    private final KnownLicenses known;

    /** Throws for what is no SPDX id, with or without an exception such as {@code WITH Classpath-exception-2.0}. */
    LicensePolicy(Set<String> ids, KnownLicenses known) {
        this.known = known;
        for (String id : ids) {
            String meant = known.expressions().get(id);
            if (!known.texts().containsKey(id.replaceFirst(" WITH \\S+$", ""))
                    && !current(id).equals(current(String.valueOf(meant)))) {
                throw new BuildException("'" + id + "' in 'allowed' is not an SPDX id\n"
                        + (meant == null ? "Write one such as Apache-2.0 or MIT." : "Did you mean " + meant + "?"));
            }
        }
        allowed = ids.stream().map(LicensePolicy::current).collect(Collectors.toSet());
    }

    static boolean isExpression(String text) {
        return text.matches(TERM + "( (AND|OR) " + TERM + ")*");
    }

    /** SPDX has renamed the GNU licences: GPL-2.0 is GPL-2.0-only. */
    private static String current(String id) {
        return id.replace("-only", "")
                .replace("+", "-or-later")
                .replace("-with-classpath-exception", " WITH Classpath-exception-2.0");
    }

    /** Maven's reference says that the user may choose among the licences of a POM. */
    boolean allows(List<DependencyScope.License> licenses) {
        return licenses.stream()
                .flatMap(license -> known.expressionOf(license).stream())
                .anyMatch(this::satisfies);
    }

    /** AND binds more tightly than OR. An exception only grants more, so a licence that is allowed stays so with one. */
    private boolean satisfies(String expression) {
        Matcher inner = INNERMOST.matcher(expression);
        if (inner.find()) {
            return satisfies(inner.replaceFirst(satisfies(inner.group(1)) ? YES : NO));
        }
        return Stream.of(expression.split(" OR "))
                .anyMatch(choice -> Stream.of(choice.split(" AND "))
                        .allMatch(term -> term.equals(YES)
                                || allowed.contains(current(term))
                                || allowed.contains(current(term).replaceFirst(" WITH .*", ""))));
    }
}
