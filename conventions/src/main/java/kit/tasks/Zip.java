package kit.tasks;

import java.io.IOException;
import java.util.List;
import kit.api.CopyPlan;
import kit.api.Input;
import kit.api.Property;
import kit.api.TaskAction;

/**
 * Packs files into a zip, of any size and with any number of entries.
 *
 * <pre>{@code
 * tasks.register("bundle", Zip.class, t -> t.from(app.jar).into("docs", docs -> docs.from("README.md")));
 * }</pre>
 */
public class Zip extends ChainedArchive<Zip> {
    /** Whether entries are deflated rather than stored; true by default. */
    @Input
    public final Property<Boolean> compress = Property.withDefault(true);

    /** Called by kit. */
    public Zip() {
        extension.defaultTo("zip");
        outputs().reusePrevious();
    }

    /** The entries to write, in order. A subclass may add its own, as a jar does its manifest. */
    protected List<CopyPlan.Entry> entries() throws IOException {
        return plan().entries();
    }

    @TaskAction
    final void pack() throws IOException {
        state().detail("compressedEntries", ZipWriter.write(archiveFile.get(), entries(), compress.get()));
    }
}
