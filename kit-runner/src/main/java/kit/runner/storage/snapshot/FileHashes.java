package kit.runner.storage.snapshot;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.api.format.RecordLog;
import kit.api.internal.CodeFailure;
import kit.api.internal.Repeatability;
import kit.api.platform.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * Saves rehashing: remembers each file's hash with its size, times and inode, and hashes derived from content.
 *
 * <p>The change time is what makes this safe, since no tool can set it back. A file changed within the file system's
 * clock tick of being hashed could change again unnoticed, so its hash is not remembered.
 *
 * <p>Windows shows Java no change time. There the hashes of the project's own files last for one build, and those of a
 * task's outputs until a task writes there.
 *
 * <p>Records in {@code .kit/hashes}: 0, path, size, two times, inode, hash; or 1, key, hash.
 */
public final class FileHashes {
    private static final long FINE_TICK = TimeUnit.MILLISECONDS.toNanos(25);
    private static final long COARSE_TICK = TimeUnit.MILLISECONDS.toNanos(2100);
    private static final int SLACK = 20_000;
    private static final int FILE_RECORD = 0;
    private static final int DERIVED_RECORD = 1;

    private record Known(long size, long modified, long changed, long inode, Hash hash) {
        boolean fits(FileStat stat) {
            return size == stat.size()
                    && modified == stat.modified()
                    && changed == stat.changed()
                    && inode == stat.inode();
        }
    }

    private final RecordLog log;
    private final @Nullable Path unsafeProject;
    private final Map<String, Known> forThisBuild = new ConcurrentHashMap<>();
    private final Map<String, Known> files = new ConcurrentHashMap<>();
    private final Map<Hash, Hash> derived = new ConcurrentHashMap<>();
    private final Queue<RecordLog.Encoder> unsaved = new ConcurrentLinkedQueue<>();
    private int logged;
    private int rewriteAt;

    public FileHashes(Path file) {
        this(file, null);
    }

    /**
     * {@code unsafeProject} is the project's directory if an edit may not show in a file's attributes, and otherwise
     * null.
     */
    FileHashes(Path file, @Nullable Path unsafeProject) {
        log = new RecordLog(file, "hashes", 1);
        this.unsafeProject = unsafeProject;
    }

    /** The hashes for a root project, stored in {@code file}. */
    public static FileHashes ofProject(Path root, Path file) {
        return new FileHashes(file, FileStat.SHOWS_EVERY_EDIT ? null : root);
    }

    /** Called as a build starts. */
    public void open() {
        forThisBuild.clear();
        if (log.isCurrent()) {
            return;
        }
        files.clear();
        derived.clear();
        logged = 0;
        log.read(in -> {
            logged++;
            if (in.readByte() == FILE_RECORD) {
                files.put(
                        in.readUTF(),
                        new Known(in.readLong(), in.readLong(), in.readLong(), in.readLong(), Hash.read(in)));
            } else {
                derived.put(Hash.read(in), Hash.read(in));
            }
        });
        rewriteAt = 2 * files.size() + SLACK;
    }

    /** The file's hash, or {@link Hash#NONE} if it is gone. {@code stat} must have been taken before this call. */
    public Hash of(Path file, FileStat stat) {
        Repeatability.reliesOn(file);
        String name = file.toString();
        boolean lasts = unsafeProject == null || !isSource(unsafeProject, file);
        Known known = (lasts ? files : forThisBuild).get(name);
        if (known != null && known.fits(stat)) {
            return known.hash();
        }
        boolean settled = !isRecent(stat);
        Hash hash;
        try (InputStream in = new FileInputStream(name)) {
            hash = Hasher.of(in, stat.size());
        } catch (IOException e) {
            if (Files.notExists(file)) {
                return Hash.NONE;
            }
            throw new UncheckedIOException(e);
        }
        if (settled) {
            Known fresh = new Known(stat.size(), stat.modified(), stat.changed(), stat.inode(), hash);
            (lasts ? files : forThisBuild).put(name, fresh);
            if (lasts) {
                unsaved.add(encoder(name, fresh));
            }
        }
        return hash;
    }

    /** Whether the file is in the project and in no build directory. Below {@code src}, "build" is a package's name. */
    private static boolean isSource(Path root, Path file) {
        for (int i = root.getNameCount(); i < file.getNameCount(); i++) {
            String name = file.getName(i).toString();
            if (name.equals("build")) {
                return false;
            }
            if (name.equals("src")) {
                break;
            }
        }
        return file.startsWith(root);
    }

    /** Called when a task has written at or below the path. */
    void forget(Path path) {
        if (unsafeProject != null) {
            String below = path + File.separator;
            Stream.of(files, forThisBuild)
                    .forEach(known ->
                            known.keySet().removeIf(name -> name.startsWith(below) || name.equals(path.toString())));
        }
    }

    /** Whether another change now might leave the file's times as they are. */
    public static boolean isRecent(FileStat stat) {
        long tick = stat.changed() % 1_000_000_000 == 0 ? COARSE_TICK : FINE_TICK;
        return TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - stat.changed() <= tick;
    }

    /**
     * A memoized hash computed from some content, such as a jar's API. {@code method} names the computation, and must
     * change whenever that does.
     */
    public Hash derived(String method, Hash content, Callable<Hash> derivation) {
        Hash key = new Hasher().add(method).add(content).finish();
        Hash known = derived.get(key);
        if (known != null) {
            return known;
        }
        Hash fresh = CodeFailure.call(derivation);
        derived.put(key, fresh);
        unsaved.add(encoder(key, fresh));
        return fresh;
    }

    /** Called as a build ends. */
    public void close() {
        List<RecordLog.Encoder> records = List.copyOf(unsaved);
        unsaved.clear();
        logged += records.size();
        try {
            if (!records.isEmpty()) {
                log.append(records);
            }
            if (logged > rewriteAt) {
                compact();
            }
        } catch (UncheckedIOException e) {
            // The file is only a cache: the next build hashes those files again.
        } finally {
            log.close();
        }
    }

    private void compact() {
        files.keySet().removeIf(name -> !new File(name).exists());
        if (derived.size() > files.size() + SLACK / 2) {
            derived.clear();
        }
        List<RecordLog.Encoder> records = new ArrayList<>();
        files.forEach((name, known) -> records.add(encoder(name, known)));
        derived.forEach((key, hash) -> records.add(encoder(key, hash)));
        log.rewrite(records);
        logged = records.size();
        rewriteAt = 2 * logged + SLACK;
    }

    private static RecordLog.Encoder encoder(String name, Known known) {
        return out -> {
            out.writeByte(FILE_RECORD);
            out.writeUTF(name);
            out.writeLong(known.size());
            out.writeLong(known.modified());
            out.writeLong(known.changed());
            out.writeLong(known.inode());
            known.hash().write(out);
        };
    }

    private static RecordLog.Encoder encoder(Hash key, Hash hash) {
        return out -> {
            out.writeByte(DERIVED_RECORD);
            key.write(out);
            hash.write(out);
        };
    }
}
