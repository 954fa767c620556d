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
 * A task that selects its files with a {@link CopySpec}: {@link Copy}, {@link Sync} or an archive. The methods here are
 * shortcuts to its {@link #spec()}.
 *
 * @param <T> the subclass, which the shortcuts return
 */
public abstract class CopyTask<T extends CopyTask<T>> extends Task {
    @Internal
    private final CopySpec spec = project().copySpec();

    private @Nullable CopyPlan plan;

    /** For subclasses, which write the files from {@link #plan()}. */
    protected CopyTask() {}

    /** Which files go where. If it selects no files, the task is skipped. */
    @Nested(skipWhenEmpty = true)
    public CopySpec spec() {
        return spec;
    }

    /**
     * The resolved spec. It is computed once, so call this only while the task runs.
     *
     * @throws kit.api.BuildException as {@link CopySpec#resolve()} does
     */
    protected final CopyPlan plan() {
        if (plan == null) {
            plan = spec.resolve();
        }
        return plan;
    }

    /** Sets where the files go: the destination of a copy, or the directory inside an archive. */
    public T into(String path) {
        spec.into(path);
        return self();
    }

    /** Adds a child spec whose files go into this directory, below the destination or inside the archive. */
    public T into(String path, Action<? super CopySpec> child) {
        spec.into(path, child);
        return self();
    }

    /** See {@link CopySpec#from(String...)}. */
    public T from(String... paths) {
        spec.from(paths);
        return self();
    }

    /** See {@link CopySpec#from(Path...)}. */
    public T from(Path... paths) {
        spec.from(paths);
        return self();
    }

    /** See {@link CopySpec#from(Provider)}. */
    public T from(Provider<Path> path) {
        spec.from(path);
        return self();
    }

    /** See {@link CopySpec#from(FileSource...)}. */
    public T from(FileSource... sources) {
        spec.from(sources);
        return self();
    }

    /** See {@link CopySpec#from(String, Action)}. */
    public T from(String path, Action<? super CopySpec> child) {
        spec.from(path, child);
        return self();
    }

    /** See {@link CopySpec#from(FileSource, Action)}. */
    public T from(FileSource source, Action<? super CopySpec> child) {
        spec.from(source, child);
        return self();
    }

    /** See {@link CopySpec#with(CopySpec)}. */
    public T with(CopySpec child) {
        spec.with(child);
        return self();
    }

    /** See {@link CopySpec#include(String...)}. */
    public T include(String... patterns) {
        spec.include(patterns);
        return self();
    }

    /** See {@link CopySpec#exclude(String...)}. */
    public T exclude(String... patterns) {
        spec.exclude(patterns);
        return self();
    }

    /** See {@link CopySpec#rename(String, String)}. */
    public T rename(String regex, String replacement) {
        spec.rename(regex, replacement);
        return self();
    }

    /** See {@link CopySpec#rename(Transformer)}. */
    public T rename(Transformer<String, String> newName) {
        spec.rename(newName);
        return self();
    }

    /** See {@link CopySpec#expand(String, String)}. */
    public T expand(String name, String value) {
        spec.expand(name, value);
        return self();
    }

    /** See {@link CopySpec#expand(String, Provider)}. */
    public T expand(String name, Provider<String> value) {
        spec.expand(name, value);
        return self();
    }

    /** See {@link CopySpec#expand(Map)}. */
    public T expand(Map<String, String> values) {
        spec.expand(values);
        return self();
    }

    /** See {@link CopySpec#filter(Transformer)}. */
    public T filter(Transformer<String, String> line) {
        spec.filter(line);
        return self();
    }

    /** See {@link CopySpec#charset(Charset)}. */
    public T charset(Charset charset) {
        spec.charset(charset);
        return self();
    }

    /** See {@link CopySpec#eachFile(Action)}. */
    public T eachFile(Action<? super FileCopy> action) {
        spec.eachFile(action);
        return self();
    }

    /** See {@link CopySpec#filesMatching(String, Action)}. */
    public T filesMatching(String pattern, Action<? super FileCopy> action) {
        spec.filesMatching(pattern, action);
        return self();
    }

    /** See {@link CopySpec#fileMode(int)}. */
    public T fileMode(int mode) {
        spec.fileMode(mode);
        return self();
    }

    /** See {@link CopySpec#dirMode(int)}. */
    public T dirMode(int mode) {
        spec.dirMode(mode);
        return self();
    }

    /** See {@link CopySpec#includeEmptyDirs(boolean)}. */
    public T includeEmptyDirs(boolean include) {
        spec.includeEmptyDirs(include);
        return self();
    }

    /** See {@link CopySpec#duplicates(CopySpec.Duplicates)}. */
    public T duplicates(CopySpec.Duplicates policy) {
        spec.duplicates(policy);
        return self();
    }

    @SuppressWarnings("unchecked")
    private T self() {
        return (T) this;
    }
}
