package slugs;

import java.util.Locale;

/** Turns titles into parts of URLs. */
public final class Slugs {
    private Slugs() {}

    /** The title in lower case, with dashes between its words. */
    public static String of(String title) {
        return title.strip().toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
    }
}
