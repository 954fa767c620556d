package kit.runner.tooling.importer;

import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the properties of this user and machine out of Build.java, which is checked in. Each is replaced by a reference to
 * the variable that sets kit's property of the same name, and {@link MavenText} writes that as a look-up.
 */
final class PrivateValues {
    static final String VARIABLE_PREFIX = "KIT_PROJECT_";

    /** Matches a reference; the group is the property's name. */
    static final Pattern REFERENCE = Pattern.compile("\\$\\{env\\." + VARIABLE_PREFIX + "([^}]+)}");

    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)pass|pwd|secret|token|key|credential|auth|\\bpin\\b");
    private static final Pattern HARMLESS_VALUE =
            Pattern.compile("(?i)|true|false|\\d{1,2}(\\.\\d{1,3})*|UTF-\\d+|ISO-8859-\\d+|US-ASCII");
    private static final Pattern OF_THE_JVM =
            Pattern.compile("(java|jdk|sun|os|user|file|line|path|native|stdin|stdout|stderr)\\..*");

    private PrivateValues() {}

    static boolean looksSecret(String name) {
        return SECRET_NAME.matcher(name).find();
    }

    static String reference(String name) {
        return "${env." + VARIABLE_PREFIX + name + "}";
    }

    /**
     * Only flags, small version numbers, encodings and the JVM's own properties keep their values. So do those
     * {@code given} on the command line, unless the name suggests a secret.
     */
    static Properties hide(Properties properties, Map<String, String> given) {
        Properties hidden = new Properties();
        for (String name : properties.stringPropertyNames()) {
            String value = properties.getProperty(name);
            boolean shown = !looksSecret(name)
                    && (given.containsKey(name)
                            || HARMLESS_VALUE.matcher(value).matches()
                            || (OF_THE_JVM.matcher(name).matches() && value.equals(System.getProperty(name))));
            hidden.setProperty(name, shown ? value : reference(name));
        }
        return hidden;
    }

    /** Puts the real values back, for what the import itself downloads. */
    static String reveal(String text, Properties real) {
        return REFERENCE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(real.getProperty(found.group(1), found.group())));
    }
}
