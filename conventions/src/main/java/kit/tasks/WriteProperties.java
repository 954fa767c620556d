package kit.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.api.Input;
import kit.api.MapProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a properties file reproducibly: sorted, with no date, with {@code \n} line endings, and in ASCII with escapes,
 * which every reader understands.
 *
 * <pre>{@code
 * tasks.register("buildInfo", WriteProperties.class, t -> t.properties.put("version", project.version()));
 * }</pre>
 */
public class WriteProperties extends Task {
    /** The entries to write; none by default. */
    @Input
    public final MapProperty<String, String> properties = MapProperty.empty();

    /** A comment for the top of the file; none by default. */
    @Input(optional = true)
    public final Property<String> comment = Property.empty();

    /** The file; by default {@code build/<task>/<task>.properties}. */
    @OutputFile
    public final PathProperty propertiesFile =
            PathProperty.empty().defaultTo(project().buildDir().resolve(name() + "/" + name() + ".properties"));

    /** Called by kit. */
    public WriteProperties() {}

    @TaskAction
    final void write() throws IOException {
        List<String> lines = new ArrayList<>();
        if (comment.isPresent()) {
            lines.addAll(stored(new Properties(), comment.get()));
            lines.remove(lines.size() - 1);
        }
        for (Map.Entry<String, String> entry : new TreeMap<>(properties.get()).entrySet()) {
            Properties one = new Properties();
            one.setProperty(entry.getKey(), entry.getValue());
            List<String> stored = stored(one, null);
            lines.add(stored.get(stored.size() - 1));
        }
        // Delete first, so that an existing link is not followed and old permissions are not kept.
        Files.deleteIfExists(propertiesFile.get());
        Files.writeString(
                propertiesFile.get(),
                lines.stream().map(line -> line + "\n").collect(Collectors.joining()),
                ISO_8859_1);
    }

    /** The lines that {@link Properties#store} writes: the comment, the date, and then the escaped properties. */
    private static List<String> stored(Properties values, @Nullable String heading) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        values.store(bytes, heading);
        return bytes.toString(ISO_8859_1).lines().toList();
    }
}
