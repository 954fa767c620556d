package kit.runner.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.FileCopy;
import kit.api.Transformer;
import kit.api.internal.CodeFailure;
import kit.api.platform.FileStat;
import org.jspecify.annotations.Nullable;

/** One file of a copy, which the spec's actions may rename, filter or exclude before it becomes an entry. */
final class PendingCopy implements FileCopy {
    private static final Pattern TOKEN = Pattern.compile("\\$\\{([^{}]+)}");
    private static final Pattern LINE = Pattern.compile("([^\r\n]*)(\r\n|\r|\n|\\z)");

    private final Path source;
    private final String sourcePath;
    private final Charset charset;
    private final List<UnaryOperator<String>> filters = new ArrayList<>(0);
    private Map<String, String> specTokens = Map.of();
    private String path;
    private int mode;
    private CopySpec.Duplicates duplicates;
    private boolean excluded;

    PendingCopy(Path source, String sourcePath, FileStat stat, SpecLeaf leaf, String prefix) {
        this.source = source;
        this.sourcePath = sourcePath;
        path = normalized(prefix + sourcePath);
        charset = leaf.setting(rules -> rules.charset, UTF_8);
        mode = leaf.setting(rules -> rules.fileMode, stat.isExecutable() ? 0755 : 0644);
        duplicates = leaf.setting(rules -> rules.duplicates, CopySpec.Duplicates.FAIL);
    }

    void apply(SpecNode.Rules rules, Map<String, String> tokens) {
        specTokens = tokens;
        for (Action<? super PendingCopy> step : rules.steps) {
            if (!excluded) {
                CodeFailure.run(step, this);
            }
        }
    }

    static int checkedMode(int mode) {
        if (mode < 0 || mode > 0777) {
            throw new BuildException(mode + " is not a file mode\nWrite it in octal, with a leading zero, as in 0755.");
        }
        return mode;
    }

    /**
     * The path without empty segments, {@code .}, {@code ..} or a leading slash. Throws if it leaves the destination.
     */
    static String normalized(String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : path.split("/", -1)) {
            if (name.equals("..")) {
                if (names.pollLast() == null) {
                    throw new BuildException("'" + path
                            + "' would land outside the destination\nRemove the '..' from into(...) or the new name.");
                }
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    String sourcePath() {
        return sourcePath;
    }

    boolean isExcluded() {
        return excluded;
    }

    CopySpec.Duplicates policy() {
        return duplicates;
    }

    void expandSpecTokens() {
        expand(specTokens);
    }

    CopyPlan.Entry entry() {
        if (path.isEmpty()) {
            throw new BuildException(source + " was given an empty name\nTo leave a file out, exclude it.");
        }
        return filters.isEmpty() ? new Verbatim(path, mode, source) : new Filtered();
    }

    @Override
    public Path source() {
        return source;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public FileCopy path(String newPath) {
        path = normalized(newPath);
        return this;
    }

    @Override
    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    @Override
    public FileCopy name(String name) {
        return path(path.substring(0, path.lastIndexOf('/') + 1) + name);
    }

    @Override
    public FileCopy mode(int newMode) {
        mode = checkedMode(newMode);
        return this;
    }

    @Override
    public FileCopy expand(Map<String, String> values) {
        filters.add(text -> TOKEN.matcher(text)
                .replaceAll(token -> Matcher.quoteReplacement(values.getOrDefault(token.group(1), token.group()))));
        return this;
    }

    @Override
    public FileCopy filter(Transformer<String, String> line) {
        filters.add(text -> LINE.matcher(text).replaceAll(match -> {
            String changed = match.group().isEmpty() ? null : CodeFailure.apply(line, match.group(1));
            return changed == null ? "" : Matcher.quoteReplacement(changed + match.group(2));
        }));
        return this;
    }

    @Override
    public FileCopy duplicates(CopySpec.Duplicates policy) {
        duplicates = policy;
        return this;
    }

    @Override
    public void exclude() {
        excluded = true;
    }

    record Verbatim(String path, int mode, Path file) implements CopyPlan.Entry {
        @Override
        public boolean isDirectory() {
            return false;
        }

        @Override
        public Optional<Path> source() {
            return Optional.of(file);
        }

        @Override
        public long size() throws IOException {
            return Files.size(file);
        }

        @Override
        public InputStream open() throws IOException {
            return new FileInputStream(file.toFile());
        }
    }

    record Directory(String path, int mode) implements CopyPlan.Entry {
        @Override
        public boolean isDirectory() {
            return true;
        }

        @Override
        public Optional<Path> source() {
            return Optional.empty();
        }

        @Override
        public long size() {
            return 0;
        }

        @Override
        public InputStream open() {
            return InputStream.nullInputStream();
        }
    }

    /**
     * An entry with filtered content. A filter may have state, so it runs only once: {@code open} reuses the bytes
     * that {@code size} computed.
     */
    private final class Filtered implements CopyPlan.Entry {
        private byte @Nullable [] made;

        @Override
        public String path() {
            return path;
        }

        @Override
        public boolean isDirectory() {
            return false;
        }

        @Override
        public int mode() {
            return mode;
        }

        @Override
        public Optional<Path> source() {
            return Optional.of(source);
        }

        @Override
        public long size() throws IOException {
            return content().length;
        }

        @Override
        public InputStream open() throws IOException {
            byte[] content = content();
            made = null;
            return new ByteArrayInputStream(content);
        }

        private byte[] content() throws IOException {
            if (made == null) {
                try {
                    String text = Files.readString(source, charset);
                    for (UnaryOperator<String> filter : filters) {
                        text = filter.apply(text);
                    }
                    ByteBuffer bytes = charset.newEncoder().encode(CharBuffer.wrap(text));
                    made = new byte[bytes.remaining()];
                    bytes.get(made);
                } catch (CharacterCodingException e) {
                    throw new BuildException(
                            source + " cannot be filtered as " + charset + " text\n"
                                    + "Set its charset(...), or keep the filter to text files with filesMatching(...).",
                            e);
                }
            }
            return made;
        }
    }
}
