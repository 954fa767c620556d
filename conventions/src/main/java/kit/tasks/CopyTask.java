package kit.tasks;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import kit.api.Action;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.FileCopy;
import kit.api.FileSource;
import kit.api.Internal;
import kit.api.Nested;
import kit.api.Provider;
import kit.api.Task;
import kit.api.Transformer;
import org.jspecify.annotations.Nullable;

/**
 * A task that takes files by a {@link CopySpec}: {@link Copy}, {@link Sync} or an archive. The methods here are
 * shortcuts to its {@link #spec()}.
 */
public abstract class CopyTask extends Task {
    @Internal
    private final CopySpec spec = project().copySpec();

    private @Nullable CopyPlan plan;

    /** For subclasses that write the files somewhere of their own. */
    protected CopyTask() {}

    /** Which files go where. If it has none, the task is skipped. */
    @Nested(skipWhenEmpty = true)
    public CopySpec spec() {
        return spec;
    }

    /** What the spec gives. It is worked out once, so call it only when the task is running. */
    protected final CopyPlan plan() {
        if (plan == null) {
            plan = spec.resolve();
        }
        return plan;
    }

    /** Sets where the files go: the destination of a copy, or the directory inside an archive. */
    public CopyTask into(String path) {
        spec.into(path);
        return this;
    }

    /** Adds a child spec whose files go into this directory, below the destination or inside the archive. */
    public final CopyTask into(String path, Action<? super CopySpec> child) {
        spec.into(path, child);
        return this;
    }

    /** See {@link CopySpec#from(String...)}. */
    public final CopyTask from(String... paths) {
        spec.from(paths);
        return this;
    }

    /** See {@link CopySpec#from(Path...)}. */
    public final CopyTask from(Path... paths) {
        spec.from(paths);
        return this;
    }

    /** See {@link CopySpec#from(Provider)}. */
    public final CopyTask from(Provider<Path> path) {
        spec.from(path);
        return this;
    }

    /** See {@link CopySpec#from(FileSource...)}. */
    public final CopyTask from(FileSource... sources) {
        spec.from(sources);
        return this;
    }

    /** See {@link CopySpec#from(String, Action)}. */
    public final CopyTask from(String path, Action<? super CopySpec> child) {
        spec.from(path, child);
        return this;
    }

    /** See {@link CopySpec#from(FileSource, Action)}. */
    public final CopyTask from(FileSource source, Action<? super CopySpec> child) {
        spec.from(source, child);
        return this;
    }

    /** See {@link CopySpec#with(CopySpec)}. */
    public final CopyTask with(CopySpec child) {
        spec.with(child);
        return this;
    }

    /** See {@link CopySpec#include(String...)}. */
    public final CopyTask include(String... patterns) {
        spec.include(patterns);
        return this;
    }

    /** See {@link CopySpec#exclude(String...)}. */
    public final CopyTask exclude(String... patterns) {
        spec.exclude(patterns);
        return this;
    }

    /** See {@link CopySpec#rename(String, String)}. */
    public final CopyTask rename(String regex, String replacement) {
        spec.rename(regex, replacement);
        return this;
    }

    /** See {@link CopySpec#rename(Transformer)}. */
    public final CopyTask rename(Transformer<String, String> newName) {
        spec.rename(newName);
        return this;
    }

    /** See {@link CopySpec#expand(String, String)}. */
    public final CopyTask expand(String name, String value) {
        spec.expand(name, value);
        return this;
    }

    /** See {@link CopySpec#expand(String, Provider)}. */
    public final CopyTask expand(String name, Provider<String> value) {
        spec.expand(name, value);
        return this;
    }

    /** See {@link CopySpec#expand(Map)}. */
    public final CopyTask expand(Map<String, String> values) {
        spec.expand(values);
        return this;
    }

    /** See {@link CopySpec#filter(Transformer)}. */
    public final CopyTask filter(Transformer<String, String> line) {
        spec.filter(line);
        return this;
    }

    /** See {@link CopySpec#charset(Charset)}. */
    public final CopyTask charset(Charset charset) {
        spec.charset(charset);
        return this;
    }

    /** See {@link CopySpec#eachFile(Action)}. */
    public final CopyTask eachFile(Action<? super FileCopy> action) {
        spec.eachFile(action);
        return this;
    }

    /** See {@link CopySpec#filesMatching(String, Action)}. */
    public final CopyTask filesMatching(String pattern, Action<? super FileCopy> action) {
        spec.filesMatching(pattern, action);
        return this;
    }

    /** See {@link CopySpec#fileMode(int)}. */
    public final CopyTask fileMode(int mode) {
        spec.fileMode(mode);
        return this;
    }

    /** See {@link CopySpec#dirMode(int)}. */
    public final CopyTask dirMode(int mode) {
        spec.dirMode(mode);
        return this;
    }

    /** See {@link CopySpec#includeEmptyDirs(boolean)}. */
    public final CopyTask includeEmptyDirs(boolean include) {
        spec.includeEmptyDirs(include);
        return this;
    }

    /** See {@link CopySpec#duplicates(CopySpec.Duplicates)}. */
    public final CopyTask duplicates(CopySpec.Duplicates policy) {
        spec.duplicates(policy);
        return this;
    }
}
