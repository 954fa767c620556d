package kit.runner.client.settings;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kit.compiler.text.SavedText;

/** Reads a kit.properties: Java's properties format, in UTF-8, UTF-16, or the format's traditional ISO 8859-1. */
public final class PropertiesFile {
    public static final String NAME = "kit.properties";

    private PropertiesFile() {}

    /** The properties of the directory's file; none if it has no such file. */
    public static Map<String, String> in(File dir) {
        return in(dir, new ArrayList<>());
    }

    /** Also adds a warning to the list if it had to guess the encoding. */
    public static Map<String, String> in(File dir, List<String> warnings) {
        File file = new File(dir, NAME);
        if (!file.exists()) {
            return Map.of();
        }
        try (InputStream in = new FileInputStream(file)) {
            return parse(file, text(file, in.readAllBytes(), warnings));
        } catch (IOException e) {
            throw new UsageException(file + " cannot be read: " + e.getMessage());
        }
    }

    /** Whether the directory's file has {@code kit.root=true}, which detaches it from any enclosing build. */
    public static boolean marksRoot(File dir) {
        Map<String, String> properties = in(dir);
        // These spellings are accepted for compatibility with kit 0.1.0.
        String text = properties.getOrDefault("kit.root", "").strip().toLowerCase(Locale.ROOT);
        if (List.of("yes", "on", "1", "no", "off", "0").contains(text)) {
            return List.of("yes", "on", "1").contains(text);
        }
        try {
            return Quantity.flag(properties, "kit.root", false);
        } catch (UsageException e) {
            throw new UsageException(new File(dir, NAME) + ": " + e.getMessage());
        }
    }

    private static String text(File file, byte[] bytes, List<String> warnings) {
        try {
            return SavedText.decode(bytes).text();
        } catch (SavedText.NotUnicodeException e) {
            warnings.add(
                    file + ":" + e.line()
                            + ": this line is not UTF-8, so the file is read as Windows-1252\nIf that is not its encoding, save it as UTF-8.");
            // The Windows code page agrees with ISO 8859-1 on every printable character, and has a few more.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static Map<String, String> parse(File file, String text) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    file + ":" + firstBadLine(text) + ": a backslash and 'u' must be followed by four hex digits\n"
                            + "  In a Windows path, write forward slashes or double the backslashes.");
        }
        Map<String, String> values = new HashMap<>();
        for (String name : properties.stringPropertyNames()) {
            values.put(name, properties.getProperty(name));
        }
        return values;
    }

    private static int firstBadLine(String text) throws IOException {
        String[] lines = text.split("\r\n|\r|\n", -1);
        for (int i = 0; i < lines.length; i++) {
            try {
                new Properties().load(new StringReader(lines[i]));
            } catch (IllegalArgumentException e) {
                return i + 1;
            }
        }
        return 1;
    }
}
