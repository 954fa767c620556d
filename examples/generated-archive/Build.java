import java.io.IOException;
import java.nio.file.Files;
import kit.api.*;
import kit.tasks.Zip;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var tasks = project.tasks();
        var pages = tasks.register("pages", Pages.class, t -> t.titles.set("titles.txt"));
        tasks.register("site", Zip.class, t -> t.from(pages).into("site"));
    }

    /** Writes a page for each line of a file. The pages of removed lines go by themselves. */
    static class Pages extends Task {
        @InputFile
        final PathProperty titles = PathProperty.empty();

        @OutputDirectory
        final PathProperty dir = PathProperty.empty();

        @TaskAction
        void write() throws IOException {
            for (String title : Files.readAllLines(titles.get())) {
                Files.writeString(dir.get().resolve(title + ".md"), "# " + title + "\n");
            }
        }
    }
}
