package kit.jvm;

import java.io.IOException;
import java.nio.file.Files;
import kit.api.Input;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/** Writes the POM that is published. */
final class WritePom extends Task {
    @Input
    final Property<String> text = Property.empty();

    @OutputFile
    final PathProperty file =
            PathProperty.empty().defaultTo(project().buildDir().resolve("publications/pom.xml"));

    @TaskAction
    void write() throws IOException {
        Files.writeString(file.get(), text.get());
    }
}
