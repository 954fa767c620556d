package kit.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kit.api.Coordinates;
import kit.api.Input;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/** Writes the two files by which Maven describes a project inside its archive. */
final class WriteDescriptor extends Task {
    @Input
    final Property<Coordinates> coordinates = Property.empty();

    @Input
    final Property<String> pom = Property.empty();

    @OutputDirectory
    final PathProperty destination =
            PathProperty.empty().defaultTo(project().buildDir().resolve("maven/descriptor"));

    @TaskAction
    void write() throws IOException {
        Coordinates at = coordinates.get();
        Path dir = Files.createDirectories(destination.get().resolve("META-INF/maven/" + at.group() + "/" + at.name()));
        Files.writeString(dir.resolve("pom.xml"), pom.get());
        Files.writeString(
                dir.resolve("pom.properties"),
                "artifactId=" + at.name() + "\ngroupId=" + at.group() + "\nversion=" + at.version() + "\n");
    }
}
