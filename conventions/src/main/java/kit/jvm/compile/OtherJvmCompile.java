package kit.jvm.compile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import kit.api.Task;
import kit.api.WorkerJob;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link InProcessCompile} in a worker, for another JDK or other options of the JVM. It is as incremental there.
 *
 * @param edits null to compile everything
 */
record OtherJvmCompile(
        CompileRequest request, Path root, @Nullable Edits edits) implements WorkerJob<OtherJvmCompile.Answer> {
    private static final FileManagers MANAGERS = new FileManagers();

    /** The worker's result. Exactly one of the three components is non-null. */
    record Answer(
            InProcessCompile.@Nullable Done done,
            @Nullable String whyAll,
            @Nullable OptionsRefused refusal) implements Serializable {}

    @Override
    public Answer run() throws IOException {
        InProcessCompile compile = new InProcessCompile(request, MANAGERS, root);
        try {
            return new Answer(edits == null ? compile.all() : compile.affected(edits), null, null);
        } catch (MustCompileAll obstacle) {
            return new Answer(null, obstacle.getMessage(), null);
        } catch (OptionsRefused refusal) {
            return new Answer(null, null, refusal);
        }
    }

    InProcessCompile.Done runFor(Task task, Path javaHome) throws MustCompileAll {
        Answer answer = task.project()
                .inWorker(
                        spec -> {
                            spec.name.set("javac");
                            spec.javaHome.set(javaHome);
                            request.options()
                                    .given()
                                    .forJvm()
                                    .forEach(option -> spec.jvmArgs.add(option.substring("-J".length())));
                        },
                        this);
        if (answer.refusal() != null) {
            throw answer.refusal();
        }
        if (answer.whyAll() != null) {
            throw new MustCompileAll(answer.whyAll());
        }
        return requireNonNull(answer.done());
    }
}
