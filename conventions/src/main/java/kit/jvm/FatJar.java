package kit.jvm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.CopyPlan;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.Property;
import kit.api.TaskAction;

/**
 * Packs a program with all its libraries into one jar. Of two files with one name the first on the classpath wins, as
 * it would there. Service files, licences and notices, Spring's and Log4j's registries and {@code reference.conf} are
 * merged. Signatures and module descriptors are dropped, and classes for newer Java versions are kept.
 *
 * <pre>{@code
 * app.fatJar.configure(t -> t.classpathExcludes.add("META-INF/maven/"));
 * }</pre>
 */
public class FatJar extends Jar {
    /** The directories and jars to take everything from. */
    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    /** Patterns of the files in them to leave out; see {@link FileTree}. */
    @Input
    public final ListProperty<String> classpathExcludes = ListProperty.empty();

    /** A class that must be in it. */
    @Input(optional = true)
    final Property<String> mainClass = Property.empty();

    private final JarMerger merger = new JarMerger();

    /** Called by kit. */
    public FatJar() {
        classifier.defaultTo("all");
    }

    @Override
    protected List<CopyPlan.Entry> entries() throws IOException {
        plan().entries().forEach(merger::addOwn);
        for (Path file : classpath.files()) {
            if (Files.isDirectory(file)) {
                project().copySpec().from(file).resolve().entries().forEach(merger::addOwn);
            } else if (Files.exists(file)) {
                merger.addJar(file);
            }
        }
        Map<String, String> attributes =
                new HashMap<>(merger.isMultiRelease() ? Map.of("Multi-Release", "true") : Map.of());
        attributes.putAll(manifest.get());
        return Manifests.inFront(merger.entries(classpathExcludes.get()), attributes);
    }

    /** The jars stay open until the archive is written. */
    @TaskAction
    final void release() throws IOException {
        merger.close();
        if (mainClass.isPresent()) {
            MainClass.existing(mainClass, List.of(archiveFile.get()));
        }
    }
}
