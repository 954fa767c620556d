package kit.runner.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.api.internal.CodeFailure;
import kit.api.internal.Producer;
import kit.api.internal.Repeatability;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.Tree;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.Snapshots;

/** Gives the content of archives as trees, by unpacking each into a directory of kit's when it is first read. */
public final class ArchiveTrees {
    /** A tar's compression is found from its content. */
    public enum Format {
        ZIP,
        TAR
    }

    private static final Duration MAX_IDLE = Duration.ofDays(7);
    private static final int MOST_IDLE = 16;
    private static final String MARKER = ".done";

    private final Path dir;
    private final FileHashes hashes;
    private final Map<String, String> properties;
    private final Map<Path, Hash> unpacked = new ConcurrentHashMap<>();

    /** The size limits are read from {@code properties}. */
    public ArchiveTrees(Path dir, FileHashes hashes, Map<String, String> properties) {
        this.dir = dir;
        this.hashes = hashes;
        this.properties = properties;
    }

    public FileNode contentOf(Format format, FileNode archives) {
        return new FileNode() {
            @Override
            public void visitProducers(Consumer<Producer> visitor) {
                archives.visitProducers(visitor);
            }

            @Override
            public void collect(Purpose purpose, Consumer<Root> roots) {
                archives.collect(
                        purpose,
                        archive -> roots.accept(
                                purpose == Purpose.PLANNING
                                        ? new Root(archive.path(), new Tree.Whole(), true)
                                        : Root.of(unpacked(format, archive.path()))));
            }
        };
    }

    /** Unpacks an archive, which may be hostile, into an empty directory, within the default limits. */
    public static void unpack(Format format, Path archive, Path target) {
        new ArchiveExtractor(archive, target, ArchiveLimits.from(Map.of())).unpack(format);
    }

    /** An archive has one directory, named for its path, so that a new version replaces the old. */
    private Path unpacked(Format format, Path archive) {
        FileStat stat = FileStat.of(archive);
        if (stat == null || stat.kind() != FileStat.Kind.FILE) {
            throw new BuildException("the archive " + archive
                    + " does not exist\nIf a task makes it, give that task's output instead of a path.");
        }
        Hash content = hashes.of(archive, stat);
        String key = dir.getRoot().equals(archive.getRoot()) ? TreeWalker.relative(dir, archive) : archive.toString();
        Path target = dir.resolve(archive.getFileName() + "-"
                + new Hasher().add(key).add(format.name()).finish().hex().substring(0, 12));
        unpacked.compute(
                target,
                (unused, known) -> content.equals(known)
                        ? known
                        : CodeFailure.call(() -> refresh(format, archive, content, target)));
        return target;
    }

    /**
     * Unpacks the archive unless the directory is current. A marker file beside it holds the hashes of the archive and
     * of the unpacked files, so a change to either is noticed.
     */
    private Hash refresh(Format format, Path archive, Hash content, Path target) throws IOException {
        Path marker = target.resolveSibling(target.getFileName() + MARKER);
        if (Files.isRegularFile(marker) && Arrays.equals(Files.readAllBytes(marker), markerFor(content, target))) {
            if (!Repeatability.isRequired()) {
                Files.setLastModifiedTime(marker, FileTime.from(Instant.now()));
            }
            return content;
        }
        Deleter.deleteTree(target);
        boolean done = false;
        try {
            new ArchiveExtractor(archive, Directories.create(target), ArchiveLimits.from(properties)).unpack(format);
            Files.write(marker, markerFor(content, target));
            done = true;
        } finally {
            if (!done) {
                Deleter.deleteTree(target);
            }
        }
        return content;
    }

    /**
     * Called as a build ends. Of the archives that it did not read, the 16 most recently read are kept, for up to a
     * week. The marker file's modification time is the time of the last read.
     */
    public void prune(Instant now) {
        String[] names = dir.toFile().list();
        if (names == null) {
            return;
        }
        List<Path> idle = Arrays.stream(names)
                .map(name ->
                        dir.resolve(name.endsWith(MARKER) ? name.substring(0, name.length() - MARKER.length()) : name))
                .distinct()
                .filter(target -> !unpacked.containsKey(target))
                .sorted(Comparator.comparingLong(ArchiveTrees::lastRead).reversed())
                .toList();
        for (int i = 0; i < idle.size(); i++) {
            Path target = idle.get(i);
            if (i >= MOST_IDLE || lastRead(target) < now.minus(MAX_IDLE).toEpochMilli()) {
                Deleter.deleteTree(Path.of(target + MARKER));
                Deleter.deleteTree(target);
            }
        }
    }

    private static long lastRead(Path target) {
        return new File(target + MARKER).lastModified();
    }

    private byte[] markerFor(Hash content, Path target) {
        return (content.hex() + " "
                        + new Snapshots(hashes).written(Root.of(target)).hash().hex())
                .getBytes(UTF_8);
    }
}
