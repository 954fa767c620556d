package kit.runner.engine.inputs;

import java.io.File;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Date;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import kit.runner.storage.snapshot.Hasher;

/** Hashes the JDK's immutable values. Each goes in with its type, so that no two types share a hash. */
final class Scalars {
    /** The types whose text tells any two values apart. */
    private static final Set<Class<?>> TEXTUAL = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            BigInteger.class,
            File.class,
            URI.class,
            URL.class,
            UUID.class,
            Locale.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class,
            HexFormat.class,
            Runtime.Version.class);

    private Scalars() {}

    /** Adds the value and returns true, or returns false if it is no scalar. */
    static boolean add(Hasher out, Object value) {
        Class<?> type = value.getClass();
        if (TEXTUAL.contains(type)) {
            addText(out.add(type.getName()), value.toString());
        } else if (value instanceof Path) {
            addText(out.add("path"), value.toString());
        } else if (!isJdk(type)) {
            return false;
        } else if (value instanceof Charset charset) {
            out.add("charset").add(charset.name());
        } else if (value instanceof TemporalAccessor || value instanceof TemporalAmount || value instanceof ZoneId) {
            out.add(type.getName()).add(value.toString());
        } else if (value instanceof Pattern pattern) {
            addText(out.add("pattern").add(pattern.flags()), pattern.pattern());
        } else if (value instanceof Date date) {
            addDate(out, date);
        } else if (value instanceof DateTimeFormatter format) {
            out.add("formatter")
                    .add(format + " " + format.getLocale() + " " + format.getZone() + " " + format.getChronology() + " "
                            + format.getResolverStyle() + " " + format.getDecimalStyle() + " "
                            + format.getResolverFields());
        } else {
            return false;
        }
        return true;
    }

    /** Whether the class is the JDK's. */
    static boolean isJdk(Class<?> type) {
        return type.getModule().isNamed() && !Proxy.isProxyClass(type);
    }

    /** A {@code Timestamp} keeps its nanoseconds apart, and a SQL date refuses to become an instant. */
    @SuppressWarnings("JavaUtilDate")
    private static void addDate(Hasher out, Date date) {
        String type = date.getClass().getName();
        out.add(type).add(type.equals("java.sql.Timestamp") ? date.toInstant().toString() : "" + date.getTime());
    }

    /** UTF-8 turns every unpaired surrogate into the same question mark, so those are added by number. */
    private static void addText(Hasher out, String text) {
        out.add(text);
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                out.add(i).add(text.charAt(i));
            }
        }
    }
}
