package kit.tasks;

import kit.api.CopySpec;
import kit.api.Input;
import kit.api.ListProperty;
import kit.api.Nested;

/**
 * Copies files into a directory, and deletes whatever else is there. It fails if the destination is or contains a
 * project's directory, or contains one of the sources.
 *
 * <pre>{@code
 * tasks.register("site", Sync.class, t -> { t.from("pages").into("public"); t.preserve.add(".git/"); });
 * }</pre>
 */
public class Sync extends Copy {
    /**
     * Patterns of files in the destination to keep; none by default. Inside a build directory, files that no task wrote
     * are deleted even if they match.
     */
    @Input
    public final ListProperty<String> preserve = ListProperty.empty();

    /** Called by kit. */
    public Sync() {
        outputs()
                .upToDateWhen(
                        "the destination holds nothing else",
                        task -> plan().strayIn(destination.get(), preserved()).isEmpty());
    }

    /** Which files go where. If it selects no files, the destination is emptied. */
    @Nested
    @Override
    public CopySpec spec() {
        return super.spec();
    }

    @Override
    void copy() {
        plan().syncTo(destination.get(), preserved());
    }

    private String[] preserved() {
        return preserve.get().toArray(String[]::new);
    }
}
