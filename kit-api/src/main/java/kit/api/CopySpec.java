package kit.api;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;

/**
 * Which files go where, and how they change on the way. Specs nest: a child's files go below its parent's {@code into},
 * and the parent's patterns, renames, filters and actions apply after the child's own.
 *
 * <pre>{@code
 * CopySpec docs = project.copySpec().from("docs").include("*.md").expand("version", project.version());
 * tasks.register("dist", Zip.class, t -> t.from(jar).into("manual", s -> s.with(docs)));
 * }</pre>
 */
public interface CopySpec {
    /** Adds files, and the content of directories. A path that does not exist is skipped with a warning. */
    CopySpec from(String... paths);

    /** Adds files, and the content of directories. A path that does not exist is skipped without a warning. */
    CopySpec from(Path... paths);

    /** As {@link #from(Path...)}. It carries the provider's tasks. */
    CopySpec from(Provider<Path> path);

    /** Adds collections, trees, or the outputs of tasks. */
    CopySpec from(FileSource... sources);

    /** Adds a child spec for this source. */
    CopySpec from(String path, Action<? super CopySpec> child);

    /** Adds a child spec for this source. */
    CopySpec from(FileSource source, Action<? super CopySpec> child);

    /** Sets the directory for this spec's files, relative to its parent's. */
    CopySpec into(String path);

    /** Sets the directory for this spec's files, relative to its parent's. */
    CopySpec into(Provider<String> path);

    /** Adds a child spec whose files go into this directory. */
    CopySpec into(String path, Action<? super CopySpec> child);

    /** Adds a spec as a child. Later changes to the child apply here too. */
    CopySpec with(CopySpec child);

    /** Keeps only files that match a pattern; see {@link FileTree}. */
    CopySpec include(String... patterns);

    /** Drops files that match a pattern; see {@link FileTree}. */
    CopySpec exclude(String... patterns);

    /**
     * Renames the files whose whole name matches the regular expression. The replacement may use {@code $1}.
     *
     * @throws java.util.regex.PatternSyntaxException if the regular expression is invalid
     */
    CopySpec rename(String regex, String replacement);

    /** Renames each file by a function of its name. Null keeps the name. */
    CopySpec rename(Transformer<String, String> newName);

    /** Replaces <code>${name}</code> in each file. Other placeholders stay as they are. */
    CopySpec expand(String name, String value);

    /** Replaces <code>${name}</code> in each file by the provider's value. */
    CopySpec expand(String name, Provider<String> value);

    /** Replaces <code>${key}</code> in each file, for each entry. */
    CopySpec expand(Map<String, String> values);

    /** Passes each line, without its ending, through the function. Null drops the line. Line endings are kept. */
    CopySpec filter(Transformer<String, String> line);

    /**
     * Sets the charset for {@code expand} and {@code filter}, by default UTF-8. The copy fails if a filtered file is
     * not valid text in that charset.
     */
    CopySpec charset(Charset charset);

    /** Runs the action for each file, before anything is written. */
    CopySpec eachFile(Action<? super FileCopy> action);

    /** Runs the action for each file whose path below its source matches the pattern. */
    CopySpec filesMatching(String pattern, Action<? super FileCopy> action);

    /**
     * Sets the files' permissions, such as {@code 0755}. The default is {@code 0644}, or {@code 0755} for executables.
     *
     * @throws BuildException if the mode is not between 0 and {@code 0777}
     */
    CopySpec fileMode(int mode);

    /**
     * Sets the directories' permissions. The default is {@code 0755}.
     *
     * @throws BuildException if the mode is not between 0 and {@code 0777}
     */
    CopySpec dirMode(int mode);

    /** Sets whether empty source directories are copied; true by default. */
    CopySpec includeEmptyDirs(boolean include);

    /**
     * Sets what happens when a file of this spec has the same destination as another; {@link Duplicates#FAIL} by
     * default.
     */
    CopySpec duplicates(Duplicates policy);

    /**
     * Looks at the sources, runs the per-file actions, and returns what goes where. Call it in a task action.
     *
     * @throws BuildException if two files have one destination under {@link Duplicates#FAIL}, or a path leads out of
     *     the destination
     */
    CopyPlan resolve();

    /** What to do when two files have one destination. */
    enum Duplicates {
        /** Fail, naming both sources. */
        FAIL,
        /** Keep the one that was declared first. */
        KEEP_FIRST,
        /** Keep the one that was declared last. */
        KEEP_LAST
    }
}
