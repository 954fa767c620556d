package kit.tasks;

import java.util.List;
import java.util.regex.Pattern;
import kit.api.BuildException;

/** Splits a line into arguments. Single or double quotes keep spaces; nothing else is special, so Windows paths work. */
final class ArgumentSplitter {
    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

    private ArgumentSplitter() {}

    static List<String> split(String line) {
        if (!WORD.matcher(line).replaceAll("").isBlank()) {
            throw new BuildException(
                    "a quote is not closed in: " + line + "\nClose it, or put it inside quotes of the other kind.");
        }
        return WORD.matcher(line)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }
}
