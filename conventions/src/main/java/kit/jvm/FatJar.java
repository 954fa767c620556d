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
import kit.api.MapProperty;
import kit.api.Property;
import kit.api.TaskAction;
import kit.jvm.distribution.MainClass;
import kit.jvm.packaging.ClasspathFiles;
import kit.jvm.packaging.JarMerger;
import kit.jvm.packaging.Manifests;
import kit.jvm.packaging.Relocation;

/**
 * Packs a program with all its libraries into one jar. Of two files with one name the first on the classpath wins, as
 * it would there. Service files, licences and notices, and the registries of well-known libraries are merged,
 * and any other clash is a warning. Signatures and module descriptors are dropped, and classes for newer Java versions are kept. A file that is
 * not an archive, such as a native library, is packed at the root. The task fails if a jar is damaged.
 *
 * <pre>{@code
 * app.fatJar.configure(t -> t.classpathExcludes.add("META-INF/maven/"));
 * }</pre>
 */
public class FatJar extends ChainedJar<FatJar> {
    private static final int NAMED_CONFLICTS = 5;

    /** The directories and jars whose content is packed; empty by default. */
    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    /** Patterns of the files in them to leave out, as {@link kit.api.FileTree} takes them; none by default. */
    @Input
    public final ListProperty<String> classpathExcludes = ListProperty.empty();

    /**
     * The packages to move, each with its new name; none by default. Those below a package move with it, unless an entry
     * of their own says otherwise. References follow in classes, in strings that are names, in registries, and in configuration files.
     *
     * @since 0.2.0
     */
    @Input
    public final MapProperty<String, String> relocations = MapProperty.empty();

    /** If set, the task fails unless the jar contains this class. */
    @Input(optional = true)
    final Property<String> mainClass = Property.empty();

    /** Called by kit. */
    public FatJar() {
        classifier.defaultTo("all");
    }

    @Override
    protected List<CopyPlan.Entry> entries() throws IOException {
        Relocation relocation = relocations.map(Relocation::new).get();
        JarMerger merger = new JarMerger(spool(), relocation);
        plan().entries().forEach(merger::addOwn);
        ClasspathFiles.warnOfMissingJars(classpath.files(), logger());
        for (Path file : classpath.files()) {
            boolean isDirectory = Files.isDirectory(file);
            if (isDirectory || (Files.exists(file) && !merger.addJar(file))) {
                project().copySpec().from(file).resolve().entries().forEach(merger::addOwn);
                if (!isDirectory) {
                    logger().info(path() + ": " + file.getFileName()
                            + " is not a jar, so it is packed as a plain file");
                }
            }
        }
        List<CopyPlan.Entry> entries = merger.entries(classpathExcludes.get());
        List<String> conflicts = merger.conflicts(entries);
        if (!conflicts.isEmpty()) {
            int more = conflicts.size() - NAMED_CONFLICTS;
            logger().warn(path() + ": the classpath has different files at these paths, and the first is packed: "
                    + String.join(
                            ", ", conflicts.stream().limit(NAMED_CONFLICTS).toList())
                    + (more > 0 ? " and " + more + " more, which -v lists" : ""));
            logger().debug(String.join("\n", conflicts));
        }
        Map<String, String> attributes =
                new HashMap<>(merger.isMultiRelease() ? Map.of("Multi-Release", "true") : Map.of());
        attributes.putAll(manifest.get());
        attributes.replaceAll((name, value) -> name.endsWith("-Class") ? relocation.name(value) : value);
        return Manifests.inFront(entries, attributes);
    }

    private Path spool() {
        return temporaryDir().resolve("content");
    }

    @TaskAction
    final void finish() throws IOException {
        Files.deleteIfExists(spool());
        if (mainClass.isPresent()) {
            MainClass.existing(mainClass.map(new Relocation(relocations.get())::name), List.of(archiveFile.get()));
        }
    }
}
