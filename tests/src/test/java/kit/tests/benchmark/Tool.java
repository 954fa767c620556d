package kit.tests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A build tool in its copy of a project.
 *
 * @param state what it keeps in the project between builds
 * @param buildFileEdit code that changes the build file's meaning, with a place for a number
 */
record Tool(
        String name,
        Path dir,
        List<String> launcher,
        List<String> goal,
        List<String> cleaning,
        List<String> stopping,
        List<String> state,
        UnaryOperator<String> buildFileEdit,
        String buildFile) {
    /** Returns the seconds that the whole process took. */
    double build() throws IOException {
        long start = System.nanoTime();
        call(goal);
        return (System.nanoTime() - start) / 1e9;
    }

    String call(List<String> arguments) throws IOException {
        return Shell.run(
                dir, Stream.concat(launcher.stream(), arguments.stream()).toList());
    }

    /** The same tool in the same directory, with one more option. */
    Tool with(String option) {
        return new Tool(
                name + " " + option,
                dir,
                launcher,
                Stream.concat(goal.stream(), Stream.of(option)).toList(),
                cleaning,
                stopping,
                state,
                buildFileEdit,
                buildFile);
    }

    Tool startedBy(List<String> other) {
        return new Tool(name, dir, other, goal, cleaning, stopping, state, buildFileEdit, buildFile);
    }

    Tool named(String other) {
        return new Tool(other, dir, launcher, goal, cleaning, stopping, state, buildFileEdit, buildFile);
    }

    void clean() throws IOException {
        call(cleaning);
    }

    void editBuildFile() throws IOException {
        Files.writeString(dir.resolve(buildFile), buildFileEdit.apply(Files.readString(dir.resolve(buildFile))));
    }

    /** No process, no outputs and no state; for kit, an empty KIT_HOME too. Downloaded plugins stay. */
    void makeCold() throws IOException {
        stop();
        for (String path : state) {
            Shell.delete(dir.resolve(path));
        }
    }

    void stop() throws IOException {
        if (!stopping.isEmpty()) {
            call(stopping);
        }
    }
}
