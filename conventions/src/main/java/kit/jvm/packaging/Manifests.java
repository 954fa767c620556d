package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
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
public final class Manifests {
    private static final String DIRECTORY = "META-INF";
    private static final int LINE_BYTES = 72;

    private Manifests() {}

    /** The entries with the manifest first, where {@code JarInputStream} looks for it. */
    public static List<CopyPlan.Entry> inFront(List<CopyPlan.Entry> entries, Map<String, String> attributes)
            throws IOException {
        Manifest manifest = new Manifest();

        List<CopyPlan.Entry> all = new ArrayList<>();
        for (CopyPlan.Entry entry : entries) {
            if (entry.path().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
                read(entry, manifest);
            } else if (!entry.path().equals(DIRECTORY)) {
                all.add(entry);
            }
        }
        // Set only after the file is read, or the JDK would warn of a duplicate attribute.
        manifest.getMainAttributes().putIfAbsent(Attributes.Name.MANIFEST_VERSION, "1.0");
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
        all.addAll(0, List.of(MadeEntry.directory(DIRECTORY), MadeEntry.file(JarFile.MANIFEST_NAME, rewrapped(bytes))));
        return all;
    }

    /** The JDK wraps lines after 72 bytes even inside a character, which leaves a file that is not valid UTF-8. */
    private static byte[] rewrapped(ByteArrayOutputStream manifest) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int column = 0;
        for (int point : new String(unwrapped(manifest.toByteArray()), UTF_8)
                .codePoints()
                .toArray()) {
            byte[] character = Character.toString(point).getBytes(UTF_8);
            if (point == '\r' || point == '\n') {
                column = 0;
            } else if (column + character.length > LINE_BYTES) {
                out.writeBytes("\r\n ".getBytes(UTF_8));
                column = 1 + character.length;
            } else {
                column += character.length;
            }
            out.writeBytes(character);
        }
        return out.toByteArray();
    }

    private static byte[] unwrapped(byte[] manifest) {
        return new String(manifest, ISO_8859_1).replaceAll("(\r\n|\n|\r) ", "").getBytes(ISO_8859_1);
    }

    /** The JDK fails on a byte-order mark, drops a last line that has no ending, and garbles text that is not UTF-8. */
    private static void read(CopyPlan.Entry entry, Manifest manifest) {
        String name = entry.source().map(Path::toString).orElse(entry.path());
        try (InputStream in = entry.open()) {
            String text = new String(in.readAllBytes(), ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "") + "\n";
            byte[] bytes = text.getBytes(ISO_8859_1);
            if (!Utf8.isWellFormed(unwrapped(bytes))) {
                throw new BuildException(name + " is not a valid manifest: it is not UTF-8\nSave it in that encoding.");
            }
            manifest.read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new BuildException(name + " is not a valid manifest: " + e.getMessage(), e);
        }
    }
}
