package kit.runner.tooling.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kit.runner.client.settings.UsageException;

/** The file that makes a CI service build a project and keep kit's cache between runs. */
public record CiWorkflow(Path dir, Path templates) {
    public static final String FILE = ".github/workflows/kit.yml";

    /** Throws unless the workflow for this service can be written. */
    public void check(String service) throws IOException {
        if (!service.equals("github")) {
            throw new UsageException("kit writes no workflow for '" + service + "'.\n  It has one for github.");
        }
        if (NewProject.isTaken(dir, dir.resolve(FILE))) {
            throw new UsageException("kit init overwrites nothing, and cannot write " + FILE + " in " + dir
                    + ".\n  Nothing was written. Move what is there away.");
        }
        WrapperScripts scripts = new WrapperScripts(dir, templates);
        if (!scripts.exist()) {
            scripts.requireOwn();
        }
    }

    /** The workflow runs the project's wrapper. A project without one gets one with a copy of the jar. Returns the new files. */
    public List<String> write(Path kitJar) throws IOException {
        List<String> written = new ArrayList<>(List.of(FILE));
        WrapperScripts scripts = new WrapperScripts(dir, templates);
        if (!scripts.exist()) {
            scripts.writeWithCopy(kitJar);
            written.addAll(List.of("kitw", "kitw.cmd", WrapperScripts.COPY));
        }
        Path file = dir.resolve(FILE);
        Files.createDirectories(file.getParent());
        Files.writeString(
                file,
                Files.readString(templates.resolve("ci/github.yml"))
                        .replace("@TASK@", onlyHasOwnTasks() ? "" : "build ")
                        .replace("@JAVA@", Integer.toString(Runtime.version().feature())),
                StandardOpenOption.CREATE_NEW);
        return written;
    }

    /** Such a build has no task named build, so the workflow runs its default tasks. */
    private boolean onlyHasOwnTasks() throws IOException {
        Path build = dir.resolve("Build.java");
        String text = Files.isRegularFile(build) ? Files.readString(build, ISO_8859_1) : "";
        return text.contains("defaultTasks(")
                && Stream.of(".apply(", "subproject", "\"build\"").noneMatch(text::contains);
    }
}
