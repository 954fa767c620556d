package kit.jvm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.CopyPlan;

/** Lays the content of jars and directories over each other, the first on top. */
final class JarMerger {
    private static final Pattern LEFT_OUT = Pattern.compile(
            "(?i)META-INF/([^/]+\\.(SF|RSA|DSA|EC)|SIG-[^/]+|INDEX\\.LIST)|(META-INF/versions/\\d+/)?module-info\\.class");
    private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/\\d+/(.+)");

    private final Map<String, List<CopyPlan.Entry>> byPath = new TreeMap<>();
    private final List<ZipFile> open = new ArrayList<>();
    private boolean multiRelease;

    void addOwn(CopyPlan.Entry entry) {
        if (!entry.isDirectory() && !LEFT_OUT.matcher(entry.path()).matches()) {
            byPath.computeIfAbsent(entry.path(), unused -> new ArrayList<>(1)).add(entry);
        }
    }

    void addJar(Path file) throws IOException {
        JarFile jar;
        try {
            jar = new JarFile(file.toFile(), false);
        } catch (ZipException e) {
            throw new BuildException(
                    file
                            + " is on the classpath, and is not a jar\nTake it off, or add it as a plain file with from(...).",
                    e);
        }
        open.add(jar);
        boolean versioned = jar.isMultiRelease();
        multiRelease |= versioned;
        // Chosen before any is added, so that a class for a newer Java goes only with the jar's own plain one.
        List<JarEntry> entries = jar.stream()
                .filter(entry -> {
                    Matcher inVersions = VERSIONED.matcher(entry.getName());
                    return inVersions.matches()
                            ? versioned && !byPath.containsKey(inVersions.group(1))
                            : !entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME);
                })
                .toList();
        entries.forEach(entry -> addOwn(new Packed(jar, entry)));
    }

    boolean isMultiRelease() {
        return multiRelease;
    }

    /** The files and the directories above them, which classpath scanners look for, sorted by path. */
    List<CopyPlan.Entry> entries(List<String> dropped) throws IOException {
        List<Pattern> patterns = dropped.stream().map(JarMerger::patternOf).toList();
        Map<String, CopyPlan.Entry> all = new TreeMap<>();
        for (Map.Entry<String, List<CopyPlan.Entry>> same : byPath.entrySet()) {
            String path = same.getKey();
            if (patterns.stream().noneMatch(pattern -> pattern.matcher(path).matches())) {
                all.put(path, SharedFiles.merged(path, same.getValue()));
                for (int slash = path.indexOf('/', 1); slash > 0; slash = path.indexOf('/', slash + 1)) {
                    all.putIfAbsent(path.substring(0, slash + 1), MadeEntry.directory(path.substring(0, slash)));
                }
            }
        }
        return List.copyOf(all.values());
    }

    private static Pattern patternOf(String pattern) {
        String regex = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|[^*?]+")
                .matcher(pattern.replaceFirst("/$", ""))
                .replaceAll(part -> Matcher.quoteReplacement(
                        switch (part.group()) {
                            case "**/" -> "(.*/)?";
                            case "**" -> ".*";
                            case "*" -> "[^/]*";
                            case "?" -> "[^/]";
                            default -> Pattern.quote(part.group());
                        }));
        return Pattern.compile(regex + "(/.*)?");
    }

    void close() throws IOException {
        for (ZipFile jar : open) {
            jar.close();
        }
    }

    private record Packed(ZipFile jar, ZipEntry entry) implements CopyPlan.Entry {
        @Override
        public String path() {
            return entry.getName();
        }

        @Override
        public boolean isDirectory() {
            return entry.isDirectory();
        }

        @Override
        public int mode() {
            return 0644;
        }

        @Override
        public Optional<Path> source() {
            return Optional.empty();
        }

        @Override
        public long size() {
            return entry.getSize();
        }

        @Override
        public InputStream open() throws IOException {
            return jar.getInputStream(entry);
        }
    }
}
