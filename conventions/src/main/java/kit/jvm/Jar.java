package kit.jvm;

import java.io.IOException;
import java.util.List;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.Input;
import kit.api.MapProperty;
import kit.api.Nested;
import kit.jvm.packaging.Manifests;

/**
 * Packs a reproducible jar into {@code build/libs}, named for the project.
 *
 * <pre>{@code
 * lib.jar.configure(t -> t.manifest.put("Automatic-Module-Name", "demo"));
 * }</pre>
 */
public class Jar extends ChainedZip<Jar> {
    /**
     * The manifest's main attributes; none by default. They add to, and override, those of a MANIFEST.MF among the files.
     * The task fails for a name that a manifest does not allow, and for a value with a line break.
     */
    @Input
    public final MapProperty<String, String> manifest = MapProperty.empty();

    /** Called by kit. */
    public Jar() {
        baseName.defaultTo(project().name());
        extension.defaultTo("jar");
        destination.defaultTo(project().buildDir().resolve("libs"));
    }

    /** Which files go where. A jar is made even if there are none. */
    @Nested
    @Override
    public CopySpec spec() {
        return super.spec();
    }

    @Override
    protected List<CopyPlan.Entry> entries() throws IOException {
        return Manifests.inFront(super.entries(), manifest.get());
    }
}
