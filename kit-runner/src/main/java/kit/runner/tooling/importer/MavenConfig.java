package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/**
 * The files in a project's {@code .mvn} directory.
 *
 * @param settings the settings file that they name, relative to the project
 */
public record MavenConfig(MavenOptions options, List<String> jvmArgs, Optional<String> settings, List<Note> notes) {
    /** Options of Maven that change only how it runs or prints. */
    private static final Pattern HARMLESS_OPTION = Pattern.compile(
            "-(B|V|e|q|U|X|C|c|o|ntp|fae|ff|nsu|T.*)|--(batch-mode|show-version|errors|quiet|update-snapshots|debug|no-transfer-progress"
                    + "|fail-at-end|fail-fast|(strict|lax)-checksums|offline|threads.*|color.*|builder.*|no-snapshot-updates)|[\\d.]+C?");

    /** Extensions that only measure, cache or print. */
    private static final Pattern HARMLESS_EXTENSION = Pattern.compile(
            ".*(profiler|develocity|gradle-enterprise|custom-user-data|build-cache|buildtime|smart-builder|timeline|opentelemetry|wagon).*");

    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|[^\\s\"])+");

    public static MavenConfig in(Path root) throws IOException {
        List<Note> notes = new ArrayList<>();
        List<String> profiles = new ArrayList<>();
        Map<String, String> user = new TreeMap<>();
        Optional<String> settings = Optional.empty();
        Deque<String> words = new ArrayDeque<>(wordsOf(root.resolve(".mvn/maven.config")));
        while (!words.isEmpty()) {
            String word = words.remove();
            Matcher option = Pattern.compile("(-[DPs]|--define|--activate-profiles|--settings)=?(.*)")
                    .matcher(word);
            if (!option.matches()) {
                if (!HARMLESS_OPTION.matcher(word).matches()) {
                    notes.add(new Note(Note.Consequence.ARTIFACT, "the option " + word + " in .mvn/maven.config"));
                }
                continue;
            }
            String value = option.group(2).isEmpty() && !words.isEmpty() ? words.remove() : option.group(2);
            switch (option.group(1)) {
                case "-D", "--define" -> define(value, user);
                case "-P", "--activate-profiles" ->
                    Splitter.on(',')
                            .trimResults()
                            .split(value.replaceAll("(^|,)-", "$1!"))
                            .forEach(profiles::add);
                default ->
                    settings = Optional.of(value.replaceFirst(
                            "^\\$\\{(session\\.rootDirectory|maven\\.multiModuleProjectDirectory)}/", ""));
            }
        }
        List<String> jvmArgs = wordsOf(root.resolve(".mvn/jvm.config"));
        Map<String, String> system = new TreeMap<>();
        jvmArgs.stream().filter(word -> word.startsWith("-D")).forEach(word -> define(word.substring(2), system));
        noteExtensions(root.resolve(".mvn/extensions.xml"), notes);
        return new MavenConfig(new MavenOptions(profiles, user, system), jvmArgs, settings, notes);
    }

    private static void define(String text, Map<String, String> properties) {
        String[] parts = text.split("=", 2);
        properties.put(parts[0], parts.length > 1 ? parts[1] : "true");
    }

    private static List<String> wordsOf(Path file) throws IOException {
        return !Files.isRegularFile(file)
                ? List.of()
                : new String(Files.readAllBytes(file), UTF_8)
                        .replace("\uFEFF", "")
                        .lines()
                        .filter(line -> !line.strip().startsWith("#"))
                        .flatMap(line -> WORD.matcher(line).results())
                        .map(word -> word.group().replace("\"", ""))
                        .toList();
    }

    private static void noteExtensions(Path file, List<Note> notes) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            for (Xpp3Dom extension : Xpp3DomBuilder.build(in, null).getChildren()) {
                Xpp3Dom name = extension.getChild("artifactId");
                String id = name == null ? "without a name" : String.valueOf(name.getValue());
                notes.add(new Note(
                        HARMLESS_EXTENSION.matcher(id).matches() ? Note.Consequence.NONE : Note.Consequence.ARTIFACT,
                        "the extension " + id + " in .mvn/extensions.xml"));
            }
        } catch (XmlPullParserException e) {
            throw new Problem(
                    Origin.of(".mvn/extensions.xml", Math.max(0, e.getLineNumber())),
                    "this file is not well-formed XML\nNothing was written. Mend it, and import again.",
                    e);
        }
    }
}
