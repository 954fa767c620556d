import java.nio.file.Files;
import java.nio.file.Path;
import kit.api.*;
import kit.tasks.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var tasks = project.tasks();
        var notes = project.fileTree("notes").include("**/*.md");

        var index = tasks.register("index", Index.class, t -> {
            t.description("Lists the notes by their titles.");
            t.notes.from(notes);
        });

        // Using the index's output is what makes this task depend on it.
        tasks.register("bundle", Zip.class, t -> {
            t.description("Packs the notes with their index.");
            t.from(notes).from(index);
        });

        project.defaultTasks("bundle");
    }

    /** A task of your own. It runs again only when a note or this code has changed. */
    static class Index extends Task {
        @InputFiles
        final FileCollection notes = FileCollection.empty();

        @OutputDirectory
        final PathProperty dir = PathProperty.empty();

        @TaskAction
        void write() throws Exception {
            var text = new StringBuilder();
            for (Path note : notes.files()) {
                String title = Files.readString(note).lines().findFirst().orElse("").replaceFirst("^#+ *", "");
                text.append(note.getFileName()).append(": ").append(title).append('\n');
            }
            Files.writeString(dir.get().resolve("index.txt"), text);
        }
    }
}
