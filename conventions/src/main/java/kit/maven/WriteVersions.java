package kit.maven;

import java.io.IOException;
import java.nio.file.Files;
import kit.api.Input;
import kit.api.ListProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Task;
import kit.api.TaskAction;

/**
 * Writes the versions of a project and of the projects that it uses into a file. Only a goal that asks for a version gets the file as an
 * input, so a version that changes with every commit leaves the other goals up to date.
 */
final class WriteVersions extends Task {
    @Input
    final ListProperty<String> lines = ListProperty.empty();

    @OutputFile
    final PathProperty file =
            PathProperty.empty().defaultTo(project().buildDir().resolve("maven/versions.txt"));

    @TaskAction
    void write() throws IOException {
        Files.writeString(file.get(), String.join("\n", lines.get()));
    }
}
