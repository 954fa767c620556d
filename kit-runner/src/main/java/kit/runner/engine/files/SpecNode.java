package kit.runner.engine.files;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.FileCopy;
import kit.api.FileSource;
import kit.api.Internal;
import kit.api.MapProperty;
import kit.api.Nested;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Transformer;
import kit.api.internal.CodeFailure;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Scope;
import kit.api.internal.files.FileSet;
import kit.api.tree.Patterns;
import org.jspecify.annotations.Nullable;

/**
 * A {@link CopySpec}: its own sources and rules, and its children. As a {@code @Nested} input it is represented by its
 * {@link #leaves}.
 */
public final class SpecNode implements CopySpec, Inspectable {
    /** A spec's settings, except the lazy ones that may depend on tasks. */
    static final class Rules implements Inspectable {
        Patterns patterns = Patterns.ALL;
        final List<Action<? super PendingCopy>> steps = new ArrayList<>(0);

        @Nullable
        Charset charset;

        @Nullable
        Integer fileMode;

        @Nullable
        Integer dirMode;

        @Nullable
        Boolean emptyDirs;

        @Nullable
        Duplicates duplicates;

        @Override
        public List<?> state() {
            return Arrays.asList(patterns, steps, charset, fileMode, dirMode, emptyDirs, duplicates);
        }
    }

    @Internal
    final FileSet sources;

    @Internal
    final Property<String> into = Property.empty();

    @Internal
    final MapProperty<String, String> tokens = MapProperty.empty();

    final Rules rules = new Rules();
    private final List<SpecNode> children = new ArrayList<>(0);
    private final Owner owner = Scope.current().owner();
    private final Map<Path, Origin> literalSources = new LinkedHashMap<>(0);
    private final Path base;
    private final GuardedDeleter deleter;

    public SpecNode(Path base, GuardedDeleter deleter) {
        this.base = base;
        this.deleter = deleter;
        sources = new FileSet(base);
        sources.history().label("the sources");
    }

    /** Each spec at or below this one, with the specs above it, in the order of declaration. */
    @Nested
    List<SpecLeaf> leaves() {
        List<SpecLeaf> leaves = new ArrayList<>();
        addLeaves(List.of(), leaves);
        return leaves;
    }

    private void addLeaves(List<SpecNode> above, List<SpecLeaf> leaves) {
        if (above.contains(this)) {
            throw new BuildException("a copy spec contains itself\nRemove the with(...) that closes the circle.");
        }
        List<SpecNode> chain = new ArrayList<>(above);
        chain.add(0, this);
        leaves.add(new SpecLeaf(chain, base));
        children.forEach(child -> child.addLeaves(chain, leaves));
    }

    /** For {@code project.copy}, where the outermost {@code into} is the destination itself. */
    public Path takeDestination() {
        String destination = into.getOrNull();
        if (destination == null) {
            throw new BuildException("the copy has no destination\nName one with into(...).");
        }
        into.set("");
        return base.resolve(destination).normalize();
    }

    @Override
    public CopyPlan resolve() {
        return resolve(List.of());
    }

    /** Resolves the spec, skipping any of the {@code hidden} directories that lies inside a source. */
    public CopyPlan resolve(List<Path> hidden) {
        List<SpecLeaf> leaves = leaves();
        leaves.forEach(leaf -> leaf.chain().get(0).warnOfMissingSources());
        return new ResolvedCopy(leaves, hidden, deleter);
    }

    /**
     * Warns of a literal source path that does not exist, which is probably a typo. Paths in the build directory are
     * exempt, since the task that writes them may have had no sources.
     */
    private void warnOfMissingSources() {
        literalSources.forEach((path, origin) -> {
            if (Files.notExists(path) && !path.startsWith(base.resolve("build"))) {
                owner.warn(
                        origin,
                        path
                                + " does not exist, and adds nothing\nCorrect the path. If it may be missing, write from(project.files(...)).");
            }
        });
    }

    void warn(String message) {
        owner.warn(sources.history().lastOrigin(), message);
    }

    @Override
    public List<?> state() {
        return List.of(sources, into, tokens, rules, children);
    }

    private CopySpec change(Runnable change) {
        owner.beforeChange("the copy spec");
        change.run();
        return this;
    }

    private CopySpec child(Action<? super CopySpec> start, Action<? super CopySpec> configuration) {
        CopySpec child = new SpecNode(base, deleter);
        CodeFailure.run(start, child);
        CodeFailure.run(configuration, child);
        return with(child);
    }

    @Override
    public CopySpec from(String... paths) {
        if (!Scope.current().builtIn()) {
            Stream.of(paths)
                    .forEach(path -> literalSources.put(base.resolve(path).normalize(), Origin.here()));
        }
        return change(() -> sources.from(paths));
    }

    @Override
    public CopySpec from(Path... paths) {
        return change(() -> sources.from(paths));
    }

    @Override
    public CopySpec from(Provider<Path> path) {
        return change(() -> sources.from(path));
    }

    @Override
    public CopySpec from(FileSource... more) {
        return change(() -> sources.from(more));
    }

    @Override
    public CopySpec from(String path, Action<? super CopySpec> child) {
        return child(spec -> spec.from(path), child);
    }

    @Override
    public CopySpec from(FileSource source, Action<? super CopySpec> child) {
        return child(spec -> spec.from(source), child);
    }

    @Override
    public CopySpec into(String path) {
        return into(Provider.of(path));
    }

    @Override
    public CopySpec into(Provider<String> path) {
        return change(() -> into.set(path));
    }

    @Override
    public CopySpec into(String path, Action<? super CopySpec> child) {
        return child(spec -> spec.into(path), child);
    }

    @Override
    public CopySpec with(CopySpec child) {
        if (!(child instanceof SpecNode node)) {
            throw new BuildException("only a spec from project.copySpec() can be a child");
        }
        return change(() -> children.add(node));
    }

    @Override
    public CopySpec include(String... patterns) {
        return change(() -> rules.patterns = rules.patterns.including(patterns));
    }

    @Override
    public CopySpec exclude(String... patterns) {
        return change(() -> rules.patterns = rules.patterns.excluding(patterns));
    }

    @Override
    public CopySpec rename(String regex, String replacement) {
        return step(new CopyRules.RenameMatching(Pattern.compile(regex), replacement));
    }

    @Override
    public CopySpec rename(Transformer<String, String> newName) {
        return step(new CopyRules.Rename(newName));
    }

    @Override
    public CopySpec expand(String name, String value) {
        return expand(name, Provider.of(value));
    }

    @Override
    public CopySpec expand(String name, Provider<String> value) {
        return expanding(() -> tokens.put(name, value));
    }

    @Override
    public CopySpec expand(Map<String, String> values) {
        return expanding(() -> tokens.putAll(values));
    }

    /**
     * Adds tokens to replace. All of a spec's tokens are replaced in one step, at the position where the first was
     * declared.
     */
    private CopySpec expanding(Runnable addition) {
        change(addition);
        return rules.steps.contains(CopyRules.Expand.TOKENS) ? this : step(CopyRules.Expand.TOKENS);
    }

    @Override
    public CopySpec filter(Transformer<String, String> line) {
        return step(new CopyRules.Filter(line));
    }

    @Override
    public CopySpec charset(Charset charset) {
        return change(() -> rules.charset = charset);
    }

    @Override
    public CopySpec eachFile(Action<? super FileCopy> action) {
        return step(action);
    }

    @Override
    public CopySpec filesMatching(String pattern, Action<? super FileCopy> action) {
        return step(new CopyRules.Matching(Patterns.ALL.including(pattern), action));
    }

    private CopySpec step(Action<? super PendingCopy> step) {
        return change(() -> rules.steps.add(step));
    }

    @Override
    public CopySpec fileMode(int mode) {
        return change(() -> rules.fileMode = PendingCopy.checkedMode(mode));
    }

    @Override
    public CopySpec dirMode(int mode) {
        return change(() -> rules.dirMode = PendingCopy.checkedMode(mode));
    }

    @Override
    public CopySpec includeEmptyDirs(boolean include) {
        return change(() -> rules.emptyDirs = include);
    }

    @Override
    public CopySpec duplicates(Duplicates policy) {
        return change(() -> rules.duplicates = policy);
    }
}
