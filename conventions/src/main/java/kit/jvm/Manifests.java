package kit.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import kit.api.BuildException;
import kit.api.CopyPlan;

/** Makes a jar's manifest. */
final class Manifests {
    private static final String DIRECTORY = "META-INF";

    private Manifests() {}

    /** The entries with the manifest first, where {@code JarInputStream} looks for it. */
    static List<CopyPlan.Entry> inFront(List<CopyPlan.Entry> entries, Map<String, String> attributes)
            throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        List<CopyPlan.Entry> all = new ArrayList<>();
        for (CopyPlan.Entry entry : entries) {
            if (entry.path().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
                read(entry, manifest);
            } else if (!entry.path().equals(DIRECTORY)) {
                all.add(entry);
            }
        }
        new TreeMap<>(attributes).forEach((name, value) -> {
            if (!name.matches("[A-Za-z0-9_-]{1,70}") || value.matches("(?s).*[\\r\\n\\x00].*")) {
                throw new BuildException(
                        "'" + name
                                + "' cannot be a manifest attribute\nA name has only letters, digits, - and _, and a value is one line.");
            }
            manifest.getMainAttributes().putValue(name, value);
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        all.addAll(
                0, List.of(MadeEntry.directory(DIRECTORY), MadeEntry.file(JarFile.MANIFEST_NAME, bytes.toByteArray())));
        return all;
    }

    /** The JDK would choke on a byte-order mark, and silently drop a last line that has no ending. */
    private static void read(CopyPlan.Entry entry, Manifest manifest) {
        try (InputStream in = entry.open()) {
            String text = new String(in.readAllBytes(), ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "") + "\n";
            manifest.read(new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
        } catch (IOException e) {
            throw new BuildException(entry.source().orElseThrow() + " is not a valid manifest: " + e.getMessage(), e);
        }
    }
}
