package kit.tasks;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import kit.api.Action;
import kit.api.CopySpec;
import kit.api.FileCopy;
import kit.api.FileSource;
import kit.api.Provider;
import kit.api.Transformer;

/**
 * Overrides the fluent methods to return an archive task's own type. Giving {@link ArchiveTask} a type parameter would
 * break released builds, and so would overriding {@code into(String)}, which their subclasses may override.
 *
 * @param <T> the subclass
 */
@SuppressWarnings("unchecked") // Each method returns the task itself.
abstract class ChainedArchive<T extends ArchiveTask> extends ArchiveTask {
    @Override
    public T into(String path, Action<? super CopySpec> child) {
        return (T) super.into(path, child);
    }

    @Override
    public T from(String... paths) {
        return (T) super.from(paths);
    }

    @Override
    public T from(Path... paths) {
        return (T) super.from(paths);
    }

    @Override
    public T from(Provider<Path> path) {
        return (T) super.from(path);
    }

    @Override
    public T from(FileSource... sources) {
        return (T) super.from(sources);
    }

    @Override
    public T from(String path, Action<? super CopySpec> child) {
        return (T) super.from(path, child);
    }

    @Override
    public T from(FileSource source, Action<? super CopySpec> child) {
        return (T) super.from(source, child);
    }

    @Override
    public T with(CopySpec child) {
        return (T) super.with(child);
    }

    @Override
    public T include(String... patterns) {
        return (T) super.include(patterns);
    }

    @Override
    public T exclude(String... patterns) {
        return (T) super.exclude(patterns);
    }

    @Override
    public T rename(String regex, String replacement) {
        return (T) super.rename(regex, replacement);
    }

    @Override
    public T rename(Transformer<String, String> newName) {
        return (T) super.rename(newName);
    }

    @Override
    public T expand(String name, String value) {
        return (T) super.expand(name, value);
    }

    @Override
    public T expand(String name, Provider<String> value) {
        return (T) super.expand(name, value);
    }

    @Override
    public T expand(Map<String, String> values) {
        return (T) super.expand(values);
    }

    @Override
    public T filter(Transformer<String, String> line) {
        return (T) super.filter(line);
    }

    @Override
    public T charset(Charset charset) {
        return (T) super.charset(charset);
    }

    @Override
    public T eachFile(Action<? super FileCopy> action) {
        return (T) super.eachFile(action);
    }

    @Override
    public T filesMatching(String pattern, Action<? super FileCopy> action) {
        return (T) super.filesMatching(pattern, action);
    }

    @Override
    public T fileMode(int mode) {
        return (T) super.fileMode(mode);
    }

    @Override
    public T dirMode(int mode) {
        return (T) super.dirMode(mode);
    }

    @Override
    public T includeEmptyDirs(boolean include) {
        return (T) super.includeEmptyDirs(include);
    }

    @Override
    public T duplicates(CopySpec.Duplicates policy) {
        return (T) super.duplicates(policy);
    }
}
