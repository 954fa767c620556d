package kit.maven.pom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import java.nio.charset.Charset;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.BuildException;
import org.codehaus.plexus.util.introspection.ReflectionValueExtractor;
import org.jspecify.annotations.Nullable;

/**
 * Fills in placeholders as Maven's resource filter does. One that has no value stays as it is.
 *
 * @param elements the POM's descriptive elements, for expressions such as {@code project.organization.name}
 * @param values the properties, and the expressions that do not come from the elements
 * @param delimiters such as <code>${*}</code>, or {@code @} for one that both opens and closes
 */
public record Placeholders(List<String> elements, Map<String, String> values, List<String> delimiters) {
    private static final Pattern BRACES = Pattern.compile("\\$\\{([^{}]+)}");
    private static final Pattern WINDOWS_PATH = Pattern.compile("(?s).*[a-zA-Z]:\\\\.*");
    private static final int DEEPEST = 50;

    /** The text with each <code>${name}</code> replaced. The function gives a variable of the environment, or null. */
    public String expand(String text, Function<String, @Nullable String> environment) {
        return expand(text, environment, 0);
    }

    private String expand(String text, Function<String, @Nullable String> environment, int depth) {
        if (depth > DEEPEST) {
            throw new BuildException(
                    "a Maven property refers to itself in '" + text + "'\nGive it a value that does not.");
        }
        return BRACES.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), environment)
                        .map(value -> expand(value, environment, depth + 1))
                        .orElse(found.group())));
    }

    /**
     * Filters a line that was read as ISO 8859-1, so that every byte but the placeholders' stays as it is. The values are
     * written in the charset.
     */
    public String filter(String line, Charset charset, Function<String, @Nullable String> environment) {
        String result = line;
        for (String delimiter : delimiters) {
            List<String> ends = Splitter.on('*').limit(2).splitToList(delimiter);
            if (!result.contains(ends.get(0))) {
                continue;
            }
            Matcher matcher = Pattern.compile(
                            Pattern.quote(ends.get(0)) + "([\\w.:\\[\\]-]+)" + Pattern.quote(ends.get(ends.size() - 1)))
                    .matcher(result);
            result = matcher.replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), environment)
                    .map(value -> expand(value, environment))
                    .map(value -> WINDOWS_PATH.matcher(value).matches() ? value.replace("\\", "\\\\") : value)
                    .map(value -> new String(value.getBytes(charset), ISO_8859_1))
                    .orElse(found.group())));
        }
        return result;
    }

    private Optional<String> valueOf(String name, Function<String, @Nullable String> environment) {
        String expression = name.replaceFirst("^pom\\.", "project.");
        if (values.containsKey(expression)) {
            return Optional.of(values.get(expression));
        }
        if (name.startsWith("env.")) {
            return Optional.ofNullable(environment.apply(name.substring("env.".length())));
        }
        if (name.equals("maven.build.timestamp")) {
            SimpleDateFormat format = new SimpleDateFormat(
                    values.getOrDefault(name + ".format", "yyyy-MM-dd'T'HH:mm:ss'Z'"), Locale.ROOT);
            format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            return Optional.of(format.format(System.currentTimeMillis()));
        }
        if (!expression.startsWith("project.")) {
            return Optional.ofNullable(values.get("project." + name));
        }
        try {
            return Optional.ofNullable(ReflectionValueExtractor.evaluate(expression, Xml.model(elements)))
                    .map(Object::toString);
        } catch (Exception e) {
            throw new BuildException("kit cannot evaluate ${" + name + "}: " + e.getMessage(), e);
        }
    }
}
