package kit.maven.pom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import kit.api.CopySpec;
import kit.api.FileCollection;
import kit.api.Provider;
import kit.api.Task;
import kit.maven.wire.ProjectState;

/** Copies resources as Maven does, in one task. */
public record ResourceFilter(Task task, Provider<Settings> settings) {
    private static final Set<String> IMAGES = Set.of("jpg", "jpeg", "gif", "bmp", "png");

    /** What filtering depends on. */
    public record Settings(Placeholders placeholders, List<String> unfilteredExtensions) {}

    /** Makes the spec take these resources from its source. */
    public void select(CopySpec spec, ProjectState.Resources resources) {
        spec.into(resources.into())
                .include(resources.includes().toArray(String[]::new))
                .exclude(resources.excludes().toArray(String[]::new))
                .includeEmptyDirs(false)
                .duplicates(resources.filtered() ? CopySpec.Duplicates.KEEP_LAST : CopySpec.Duplicates.KEEP_FIRST);
        if (resources.filtered()) {
            task.dependsOn(FileCollection.of(settings.map(unused -> List.of())));
            spec.charset(ISO_8859_1)
                    .eachFile(file -> forFile(file.name()).ifPresent(filter -> file.filter(filter::apply)));
        }
    }

    /** The filter for the lines of a file that is read as ISO 8859-1; empty for a kind of file that is never filtered. */
    public Optional<UnaryOperator<String>> forFile(String name) {
        Settings known = settings.get();
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (IMAGES.contains(extension) || known.unfilteredExtensions().contains(extension)) {
            return Optional.empty();
        }
        Charset charset =
                Charset.forName(known.placeholders().values().getOrDefault("project.build.sourceEncoding", "UTF-8"));
        return Optional.of(line -> known.placeholders().filter(line, charset, variable -> {
            task.inputs().discoveredVariable(variable);
            return System.getenv(variable);
        }));
    }
}
