package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Strings;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.CopyPlan;

/**
 * Merges files, such as service registrations, that many jars have at the same path and that are all read at run time.
 */
final class SharedFiles {
    private static final Pattern JOINED =
            Pattern.compile("META-INF/services/.+|META-INF/spring/[^/]+\\.(imports|replacements)"
                    + "|META-INF/spring\\.(handlers|schemas|tooling)|META-INF/spring-autoconfigure-metadata\\.properties|META-INF/io\\.netty\\.versions\\.properties"
                    + "|META-INF/(sisu|hk2-locator|annotations|dubbo)/.+|META-INF/(cxf/bus-extensions\\.txt|extensions\\.idx|mailcap|mime\\.types|javamail\\.(providers|address\\.map))"
                    + "|reference\\.conf|(?i:(META-INF/)?(LICENSE|NOTICE)(\\.txt|\\.md)?)");
    private static final Pattern FACTORIES =
            Pattern.compile("META-INF/spring((/[^/]+)?\\.factories|\\.components)|META-INF/kie\\.conf");
    private static final Pattern GROOVY =
            Pattern.compile("META-INF/(groovy|services)/org\\.codehaus\\.groovy\\.runtime\\.ExtensionModule");
    private static final String PLEXUS = "META-INF/plexus/components.xml";
    static final String LOG4J_PLUGINS = "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";

    private SharedFiles() {}

    static boolean isMerged(String path) {
        return JOINED.matcher(path).matches()
                || FACTORIES.matcher(path).matches()
                || GROOVY.matcher(path).matches()
                || path.equals(PLEXUS)
                || path.equals(LOG4J_PLUGINS);
    }

    /** The entries of one path merged into one, or the first if files of that kind cannot be merged. */
    static CopyPlan.Entry merged(String path, List<CopyPlan.Entry> entries) throws IOException {
        if (entries.size() == 1) {
            return entries.get(0);
        }
        if (GROOVY.matcher(path).matches()) {
            return MadeEntry.file(
                    path, factories(entries, Map.of("moduleName", "merged-by-kit", "moduleVersion", "1")));
        }
        if (path.equals(PLEXUS)) {
            return MadeEntry.file(path, components(entries));
        }
        if (JOINED.matcher(path).matches()) {
            return MadeEntry.file(path, joined(entries));
        }
        if (FACTORIES.matcher(path).matches()) {
            return MadeEntry.file(path, factories(entries, Map.of()));
        }
        return path.equals(LOG4J_PLUGINS) ? MadeEntry.file(path, plugins(entries)) : entries.get(0);
    }

    private static byte[] joined(List<CopyPlan.Entry> entries) throws IOException {
        Set<String> texts = new LinkedHashSet<>();
        for (CopyPlan.Entry entry : entries) {
            try (InputStream in = entry.open()) {
                String text = new String(in.readAllBytes(), ISO_8859_1);
                texts.add(text.endsWith("\n") ? text : text + "\n");
            }
        }
        return String.join("", texts).getBytes(ISO_8859_1);
    }

    /** Merges properties files whose values are comma-separated lists, but for the {@code fixed} ones. */
    private static byte[] factories(List<CopyPlan.Entry> entries, Map<String, String> fixed) throws IOException {
        Properties all = new Properties();
        for (CopyPlan.Entry entry : entries) {
            Properties some = new Properties();
            try (InputStream in = entry.open()) {
                some.load(in);
            }
            some.forEach((key, value) -> {
                if (!value.toString().isBlank()) {
                    all.merge(key, value, (first, second) -> first + "," + second);
                }
            });
        }
        all.putAll(fixed);
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        all.store(stored, null);
        return stored.toString(ISO_8859_1)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n", "", "\n"))
                .getBytes(ISO_8859_1);
    }

    /** Joins the lists of Plexus components. */
    private static byte[] components(List<CopyPlan.Entry> entries) throws IOException {
        String bodies = Pattern.compile("(?s)<!--.*?-->|<components>(.*?)</components>")
                .matcher(new String(joined(entries), ISO_8859_1))
                .results()
                .map(found -> Strings.nullToEmpty(found.group(1)))
                .collect(Collectors.joining());
        return ("<component-set><components>" + bodies + "</components></component-set>\n").getBytes(ISO_8859_1);
    }

    /**
     * Log4j's plugin cache is a count followed by that many categories. Log4j merges repeated categories, so the bodies
     * can be concatenated.
     */
    private static byte[] plugins(List<CopyPlan.Entry> entries) throws IOException {
        int categories = 0;
        ByteArrayOutputStream bodies = new ByteArrayOutputStream();
        for (CopyPlan.Entry entry : entries) {
            try (DataInputStream in = new DataInputStream(entry.open())) {
                categories += in.readInt();
                in.transferTo(bodies);
            }
        }
        return ByteBuffer.allocate(Integer.BYTES + bodies.size())
                .putInt(categories)
                .put(bodies.toByteArray())
                .array();
    }
}
