package kit.jvm.packaging;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.io.MoreFiles;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import kit.api.BuildException;
import kit.api.CopyPlan;
import kit.api.tree.Patterns;

/**
 * Merges the content of jars and directories; of two files with one path, the first wins. A jar's content is copied to a
 * spool file when it is added, so no jar stays open, whatever fails later.
 */
public final class JarMerger {
    /** Per-library metadata that programs do not read, so a conflict is not worth reporting. */
    private static final Pattern DESCRIPTIVE = Pattern.compile(
            "(?i)(.*/)?([^/]*(LICEN[SC]E|NOTICE|DEPENDENCIES|README|COPYRIGHT)[^/]*(?<!\\.class)|about\\.html|MANIFEST\\.MF)|META-INF/maven/.*|META-INF/(additional-)?spring-configuration-metadata\\.json|META-INF/sbom/.*");

    private static final Pattern LEFT_OUT = Pattern.compile(
            "(?i)META-INF/([^/]+\\.(SF|RSA|DSA|EC)|SIG-[^/]+|INDEX\\.LIST)|(META-INF/versions/\\d+/)?module-info\\.class");
    private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/\\d+/(.+)");

    private final ListMultimap<String, CopyPlan.Entry> byPath =
            MultimapBuilder.treeKeys().arrayListValues(1).build();
    private final Path spool;
    private final Relocation relocation;
    private long spooled;
    private boolean multiRelease;

    /** The spool file is overwritten, and must stay until the entries have been read. */
    public JarMerger(Path spool, Relocation relocation) {
        this.relocation = relocation;
        this.spool = spool;
    }

    public void addOwn(CopyPlan.Entry entry) {
        if (!entry.isDirectory() && !LEFT_OUT.matcher(entry.path()).matches()) {
            byPath.put(relocation.path(entry.path()), entry);
        }
    }

    /** Adds a jar's content. It returns false for a file of another kind, and throws for a damaged jar. */
    public boolean addJar(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false);
                OutputStream out =
                        new BufferedOutputStream(new FileOutputStream(spool.toFile(), spooled > 0), 1 << 16)) {
            add(jar, out);
            return true;
        } catch (ZipException | EOFException e) {
            if (ClasspathFiles.isJar(file) || startsLikeZip(file)) {
                throw new BuildException(
                        file + " is on the classpath, and is not a valid jar: " + e.getMessage()
                                + "\nReplace it, or take it off the classpath.",
                        e);
            }
            return false;
        }
    }

    private static boolean startsLikeZip(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() == 'P' && in.read() == 'K';
        }
    }

    private void add(JarFile jar, OutputStream out) throws IOException {
        boolean versioned = jar.isMultiRelease();
        multiRelease |= versioned;
        // Filter before adding: a versioned class is kept only if no earlier jar supplied its base version.
        List<JarEntry> entries = jar.stream()
                .filter(entry -> {
                    Matcher inVersions = VERSIONED.matcher(entry.getName());
                    return inVersions.matches()
                            ? versioned && !byPath.containsKey(relocation.path(inVersions.group(1)))
                            : !entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME);
                })
                .toList();
        for (JarEntry entry : entries) {
            if (!entry.isDirectory()) {
                try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
                    long size = in.transferTo(out);
                    // ZipFile does not check this, and the fat jar would give damaged bytes a valid checksum.
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException(entry.getName() + " has a wrong checksum");
                    }
                    addOwn(new Packed(entry.getName(), entry.getCrc(), spool, spooled, size));
                    spooled += size;
                }
            }
        }
    }

    public boolean isMultiRelease() {
        return multiRelease;
    }

    /** The files and the directories above them, which classpath scanners look for, sorted by path. */
    public List<CopyPlan.Entry> entries(List<String> dropped) throws IOException {
        Patterns kept = Patterns.ALL.excluding(dropped.toArray(String[]::new));
        Map<String, CopyPlan.Entry> all = new TreeMap<>();
        for (Map.Entry<String, List<CopyPlan.Entry>> same :
                Multimaps.asMap(byPath).entrySet()) {
            String path = same.getKey();
            if (kept.reach(same.getValue().get(0).path())) {
                all.put(path, relocation.entry(path, SharedFiles.merged(path, same.getValue()), byPath::containsKey));
                for (int slash = path.indexOf('/', 1); slash > 0; slash = path.indexOf('/', slash + 1)) {
                    all.putIfAbsent(path.substring(0, slash + 1), MadeEntry.directory(path.substring(0, slash)));
                }
            }
        }
        return List.copyOf(all.values());
    }

    /** The paths among these entries that have different content in different places, of which only the first is kept. */
    public List<String> conflicts(List<CopyPlan.Entry> entries) throws IOException {
        List<String> conflicts = new ArrayList<>();
        for (CopyPlan.Entry packed : entries) {
            String path = packed.path();
            if (byPath.get(path).size() > 1
                    && !SharedFiles.isMerged(path)
                    && !DESCRIPTIVE.matcher(path).matches()) {
                Set<Long> sums = new HashSet<>();
                for (CopyPlan.Entry entry : byPath.get(path)) {
                    sums.add(entry instanceof Packed inJar ? inJar.crc() : crcOf(entry));
                }
                if (sums.size() > 1) {
                    conflicts.add(path);
                }
            }
        }
        return conflicts;
    }

    private static long crcOf(CopyPlan.Entry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(entry.open(), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }

    private record Packed(String path, long crc, Path spool, long offset, long size) implements CopyPlan.Entry {
        @Override
        public boolean isDirectory() {
            return false;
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
        public InputStream open() throws IOException {
            return MoreFiles.asByteSource(spool).slice(offset, size).openStream();
        }
    }
}
