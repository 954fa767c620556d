package kit.runner.client.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads amounts in properties: a whole number, perhaps followed by K, M, G or T, which are powers of 1024. */
public final class Quantity {
    private static final String UNITS = "KMGT";

    private Quantity() {}

    public static long of(Map<String, String> properties, String name, long fallback) {
        String text = properties.get(name);
        return text == null ? fallback : parse("The property " + name, text);
    }

    /** A property that is true or false. Given with no value, as in {@code -Pname}, it is true. */
    public static boolean flag(Map<String, String> properties, String name, boolean fallback) {
        String text =
                properties.getOrDefault(name, String.valueOf(fallback)).strip().toLowerCase(Locale.ROOT);
        if (!List.of("true", "false", "").contains(text)) {
            throw new UsageException("The property " + name + " is '" + text + "'. It takes true or false.");
        }
        return !text.equals("false");
    }

    /** Parses an amount. The {@code subject} names its source in the error message. */
    public static long parse(String subject, String text) {
        Matcher parts = Pattern.compile("([0-9]{1,15}) *(?:([KMGT])I?)?B?")
                .matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new UsageException(subject + " is '" + text + "'. It takes an amount, such as 5000, 200M or 4G.");
        }
        int shift = parts.group(2) == null ? 0 : 10 * (1 + UNITS.indexOf(parts.group(2)));
        long number = Long.parseLong(parts.group(1));
        return number > Long.MAX_VALUE >> shift ? Long.MAX_VALUE : number << shift;
    }

    /** Such as "1.5 GB". */
    public static String bytes(long count) {
        int unit = Math.min(UNITS.length(), (63 - Long.numberOfLeadingZeros(count | 1)) / 10);
        return unit == 0
                ? count + " bytes"
                : String.format(Locale.ROOT, "%.1f %cB", count / (double) (1L << (10 * unit)), UNITS.charAt(unit - 1));
    }
}
