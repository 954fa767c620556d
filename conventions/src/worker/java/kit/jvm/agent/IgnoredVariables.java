package kit.jvm.agent;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The environment variables that are never observed inputs. */
public final class IgnoredVariables implements Predicate<String> {
    /** The project property that lists them, with commas between them and {@code *} for any text. */
    public static final String PROPERTY = "kit.observe.ignoreVariables";

    /** They describe a shell, a terminal or a machine's name. */
    public static final String DEFAULT = "_,PWD,OLDPWD,SHLVL,HOSTNAME,COMPUTERNAME,TERM,TERM_*,COLORTERM,COLUMNS,LINES";

    private final Pattern names;

    /** The list is the property's value. */
    public IgnoredVariables(String list) {
        StringBuilder pattern = new StringBuilder();
        for (String name : list.trim().split("\\s*,\\s*")) {
            pattern.append(pattern.length() == 0 ? "" : "|").append(("\\Q" + name + "\\E").replace("*", "\\E.*\\Q"));
        }
        names = Pattern.compile(pattern.toString());
    }

    @Override
    public boolean test(String name) {
        return names.matcher(name).matches();
    }
}
