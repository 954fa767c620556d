package example.project;

import java.io.IOException;
import java.nio.file.Files;
import kit.api.*;

/** Adds the task {@code greet}. A build applies it with {@code project.apply(Greeting.class)}. */
public class Greeting extends Convention {
    /** Who is greeted. */
    public final Property<String> audience = Property.withDefault("world");

    /** Writes the greeting. */
    public final TaskProvider<Greet> greet;

    public Greeting(Project project) {
        super(project);
        greet = project.tasks().register("greet", Greet.class, t -> {
            t.description("Writes a greeting.");
            t.audience.defaultTo(audience);
            t.file.defaultTo(project.buildDir().resolve("greeting.txt"));
        });
    }

    /** Writes a greeting to a file. */
    public static class Greet extends Task {
        @Input
        public final Property<String> audience = Property.empty();

        @OutputFile
        public final PathProperty file = PathProperty.empty();

        @TaskAction
        void write() throws IOException {
            Files.writeString(file.get(), "Hello, " + audience.get() + "!");
        }
    }
}
