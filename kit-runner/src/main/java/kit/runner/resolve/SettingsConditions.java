package kit.runner.resolve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.internal.CodeFailure;

/**
 * What a settings.xml depends on apart from its text: the variables that it uses, and the properties and files that
 * activate its profiles. It scans the text, because a build with stored resolutions does not load Maven's parser.
 */
final class SettingsConditions {
    /** Servers and proxies hold secrets, and do not change what a request resolves to. */
    private static final Pattern IGNORED =
            Pattern.compile("(?s)<!--.*?-->|<servers>.*?</servers>|<proxies>.*?</proxies>");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]+)}");
    private static final Pattern CONDITION = Pattern.compile("<(name|exists|missing)>\\s*!?([^<]+)<");

    private SettingsConditions() {}

    /** The current value of each variable and condition, in the file's order. */
    static List<String> of(Path settings, Path root) {
        List<String> values = new ArrayList<>();
        if (!settings.toFile().isFile()) {
            return values;
        }
        String whole = new String(CodeFailure.call(() -> Files.readAllBytes(settings)), ISO_8859_1);
        String text = IGNORED.matcher(whole.replace("\0", "")).replaceAll("");
        VARIABLE.matcher(text).results().forEach(found -> values.add(valueOf(found.group(1))));
        CONDITION.matcher(text).results().forEach(found -> {
            String subject = VARIABLE.matcher(found.group(2).strip())
                    .replaceAll(variable -> Matcher.quoteReplacement(
                            variable.group(1).equals("basedir") ? root.toString() : valueOf(variable.group(1))));
            File file = new File(subject).isAbsolute() ? new File(subject) : new File(root.toFile(), subject);
            values.add(found.group(1).equals("name") ? valueOf(subject) : String.valueOf(file.exists()));
        });
        return values;
    }

    private static String valueOf(String name) {
        return String.valueOf(
                name.startsWith("env.")
                        ? System.getenv(name.substring("env.".length()))
                        : System.getProperties().getProperty(name));
    }
}
