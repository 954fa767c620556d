package kit.tasks;

import kit.api.Internal;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;

/**
 * A task that packs files. The same files give the same bytes on any machine: entries are sorted, have one fixed time
 * and no owner, and keep only the executable bit of their sources' permissions.
 */
public abstract class ArchiveTask extends CopyTask<ArchiveTask> {
    /** The first part of the file name; by default the task's name. */
    @Internal
    public final Property<String> baseName = Property.withDefault(name());

    /** The second part of the file name; by default the project's version. It may be absent or empty. */
    @Internal
    public final Property<String> version = Property.withDefault(project().version());

    /** The third part of the file name, such as {@code sources}; absent by default. */
    @Internal
    public final Property<String> classifier = Property.empty();

    /** The file extension, without a leading dot. Each archive type has its own default, such as {@code zip}. */
    @Internal
    public final Property<String> extension = Property.empty();

    /** The directory for the archive; by default {@code build/<task>}. */
    @Internal
    public final PathProperty destination =
            PathProperty.empty().defaultTo(project().buildDir().resolve(name()));

    /** The archive; by default {@code <destination>/<baseName>[-<version>][-<classifier>].<extension>}. */
    @OutputFile
    public final PathProperty archiveFile = PathProperty.empty();

    /** For subclasses, which give the {@link #extension} a default. */
    protected ArchiveTask() {
        Provider<String> stem =
                baseName.zip(version.orElse(""), ArchiveTask::join).zip(classifier.orElse(""), ArchiveTask::join);
        archiveFile.defaultTo(destination.resolve(stem.zip(extension, (name, ending) -> name + "." + ending)));
    }

    private static String join(String name, String part) {
        return part.isEmpty() ? name : name + "-" + part;
    }
}
