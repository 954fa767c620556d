import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.tasks().register("manual", Preprocess.class, t -> t.source.set("text/manual.txt"));
    }

    /** Replaces each "#include FILE" line. Which files those are is known only once it runs. */
    @Cacheable
    static class Preprocess extends Task {
        @InputFile
        final PathProperty source = PathProperty.empty();

        @OutputFile
        final PathProperty result = PathProperty.empty();

        @TaskAction
        void expand() throws IOException {
            Files.write(result.get(), linesOf(source.get()));
        }

        private List<String> linesOf(Path file) throws IOException {
            List<String> lines = new ArrayList<>();
            for (String line : Files.readAllLines(file)) {
                if (line.startsWith("#include ")) {
                    Path included = file.resolveSibling(line.substring("#include ".length()));
                    inputs().discovered(included);
                    lines.addAll(linesOf(included));
                } else {
                    lines.add(line);
                }
            }
            return lines;
        }
    }
}
