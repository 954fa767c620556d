package kit.quality.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.DependencyScope;
import kit.api.Logger;

/** The third-party notices: a list of the libraries, and then each text that they refer to, once. */
final class NoticeText {
    private static final Pattern LEGAL = Pattern.compile(
            "(?i)(META-INF/)?([^/]*(LICEN[CS]E|NOTICE|COPYING|COPYRIGHT)[^/]*|licen[cs]es?/.+)(?<!\\.class|\\.java|\\.json|\\.properties|/)");

    private final KnownLicenses known;
    private final Logger logger;
    private final Map<String, Integer> texts = new LinkedHashMap<>();

    NoticeText(KnownLicenses known, Logger logger) {
        this.known = known;
        this.logger = logger;
    }

    String of(List<DependencyScope.Component> libraries) throws IOException {
        StringBuilder all = new StringBuilder(
                "Third-party notices\n\nThis software contains the libraries below. The numbered texts follow the list.\n");
        for (DependencyScope.Component library : libraries) {
            all.append("\n" + library.coordinates() + (library.name().isEmpty() ? "" : " (" + library.name() + ")")
                    + "\n");
            all.append(library.url().isEmpty() ? "" : "  " + library.url() + "\n");
            all.append("  Licence: " + known.describe(library.licenses()) + "\n");
            textsOf(library)
                    .forEach((name, text) -> all.append(
                            "  " + name + ": text " + texts.computeIfAbsent(text, unused -> texts.size() + 1) + "\n"));
        }
        texts.forEach((text, number) ->
                all.append("\n" + "=".repeat(30) + " Text " + number + " " + "=".repeat(30) + "\n\n" + text + "\n"));
        return all.toString();
    }

    /** The library's own files, and the standard texts of its licences if none of those is a licence. */
    private Map<String, String> textsOf(DependencyScope.Component library) throws IOException {
        Path file = library.file().orElseThrow();
        Map<String, String> found = List.of("jar", "zip", "war", "aar")
                        .contains(library.coordinates().extension())
                ? legalFilesIn(file)
                : new TreeMap<>();
        if (found.keySet().stream().noneMatch(name -> name.matches("(?i).*(LICEN[CS]E|COPYING).*"))) {
            int own = found.size();
            library.licenses().stream()
                    .flatMap(license -> known.expressionOf(license).stream())
                    .flatMap(expression -> KnownLicenses.idsIn(expression).stream())
                    .forEach(id ->
                            found.put(id, known.texts().getOrDefault(id, "").strip()));
            found.values().removeIf(String::isEmpty);
            if (found.size() <= own) {
                logger.warn("The notices have no licence text for " + library.coordinates()
                        + ": its file holds none, and kit knows none.");
            }
        }
        return found;
    }

    private static Map<String, String> legalFilesIn(Path archive) throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (LEGAL.matcher(entry.getName()).matches()) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        byte[] bytes = in.readAllBytes();
                        found.put(
                                entry.getName(),
                                new String(bytes, Utf8.isWellFormed(bytes) ? UTF_8 : ISO_8859_1)
                                        .replace("\r\n", "\n")
                                        .replaceFirst("^\\s*\n", "")
                                        .stripTrailing());
                    }
                }
            }
        }
        found.values().removeIf(String::isEmpty);
        return found;
    }
}
