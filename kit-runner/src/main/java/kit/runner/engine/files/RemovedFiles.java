package kit.runner.engine.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import kit.api.internal.CodeFailure;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the files that kit removes or overwrites outside build directories, and tells the user where. Each removal gets
 * a directory {@code .kit/removed/<date and time>}, in which the files have their paths in the project.
 *
 * <p>A directory is deleted after 30 days, or earlier, oldest first, when all together exceed
 * {@code kit.removed.maxSize}. What the current build removed is never deleted by it.
 */
public final class RemovedFiles {
    static final Duration MAX_AGE = Duration.ofDays(30);
    private static final String MAX_SIZE = "kit.removed.maxSize";
    private static final long DEFAULT_MAX_SIZE = 1L << 30;
    private static final int FILES_NAMED = 3;
    private static final String STAMP = "yyyy-MM-dd-HHmmss";

    private final PortablePaths places;
    private final Path dir;
    private final long maxSize;
    private final Consumer<String> announce;
    private final Clock clock;
    private final Set<Path> madeNow = ConcurrentHashMap.newKeySet();

    /** The size limit is read from {@code properties}. */
    public RemovedFiles(Path root, Path dir, Map<String, String> properties, Consumer<String> announce, Clock clock) {
        this.places = new PortablePaths(root);
        this.dir = dir;
        this.maxSize = Quantity.of(properties, MAX_SIZE, DEFAULT_MAX_SIZE);
        this.announce = announce;
        this.clock = clock;
    }

    /** Starts a removal. The subject begins the announcement, as in "Task :ship". */
    public Removal begin(String subject) {
        return new Removal(subject);
    }

    /** Called as a build ends. */
    public void prune() {
        File[] listed = dir.toFile().listFiles();
        if (listed == null) {
            return;
        }
        Arrays.sort(
                listed,
                Comparator.comparingLong(File::lastModified)
                        .thenComparing(File::getName)
                        .reversed());
        long oldest = clock.millis() - MAX_AGE.toMillis();
        long size = 0;
        for (File removal : listed) {
            size += madeNow.isEmpty() ? 0 : sizeOf(removal.toPath());
            if (!madeNow.contains(removal.toPath()) && (size > maxSize || removal.lastModified() < oldest)) {
                Deleter.deleteTree(removal.toPath());
            }
        }
    }

    private static long sizeOf(Path removal) {
        long[] size = {0};
        TreeWalker.walk(Root.of(removal), (file, path, stat) -> size[0] += stat.size(), NOFOLLOW_LINKS);
        return size[0];
    }

    /** A file and its kept copy. The copy of a {@code generated} file is dropped if any new file takes its place. */
    private record Kept(Path original, Path copy, boolean generated) {}

    /** The files that one task removes. Close it when the task has written its new files. */
    public final class Removal implements AutoCloseable {
        private final String subject;
        private final Map<Path, Kept> kept = new LinkedHashMap<>(0);
        private @Nullable Path home;

        private Removal(String subject) {
            this.subject = subject;
        }

        /**
         * Moves a file or link out of the project. {@code generated} means that a task wrote it and no one has edited
         * it.
         */
        public synchronized void remove(Path file, boolean generated) {
            if (kept.containsKey(file)) {
                // The original is already kept. This file is a newer one that the task wrote.
                Deleter.deleteTree(file);
            } else {
                Path copy = CodeFailure.call(() -> Files.move(file, placeFor(file)));
                kept.put(file, new Kept(file, copy, generated));
            }
        }

        /** Copies a file that a task is about to overwrite. */
        public synchronized void backUp(Path file) {
            if (!kept.containsKey(file)) {
                Path copy = CodeFailure.call(
                        () -> Files.copy(file, placeFor(file), NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES));
                kept.put(file, new Kept(file, copy, false));
            }
        }

        private Path placeFor(Path file) throws IOException {
            if (home == null) {
                home = newHome();
            }
            Path copy = file.startsWith(places.root())
                    ? home.resolve(places.root().relativize(file))
                    : home.resolve("_outside").resolve(file.subpath(0, file.getNameCount()));
            Directories.create(requireNonNull(copy.getParent()));
            return copy;
        }

        private Path newHome() throws IOException {
            Directories.create(dir);
            String stamp = DateTimeFormatter.ofPattern(STAMP, Locale.ROOT).format(LocalDateTime.now(clock));
            for (int n = 1; ; n++) {
                try {
                    return Files.createDirectory(dir.resolve(n == 1 ? stamp : stamp + "-" + n));
                } catch (FileAlreadyExistsException e) {
                    // Another removal began in the same second.
                }
            }
        }

        /** Deletes the copies of files that were regenerated or rewritten unchanged, and announces the rest. */
        @Override
        public synchronized void close() {
            Path where = home;
            if (where == null) {
                return;
            }
            List<Path> removed = new ArrayList<>();
            List<Path> replaced = new ArrayList<>();
            for (Kept file : kept.values()) {
                FileStat now = FileStat.of(file.original(), NOFOLLOW_LINKS);
                if (now == null || now.isDirectory()) {
                    removed.add(file.original());
                } else if (file.generated() || isSame(file.original(), file.copy())) {
                    Deleter.deleteTree(file.copy());
                    Deleter.pruneEmpty(requireNonNull(file.copy().getParent()), dir);
                } else {
                    replaced.add(file.original());
                }
            }
            announce("removed", removed, where);
            announce("overwrote", replaced, where);
            kept.clear();
            home = null;
        }

        private void announce(String verb, List<Path> files, Path where) {
            if (files.isEmpty()) {
                return;
            }
            madeNow.add(where);
            String names = files.stream().limit(FILES_NAMED).map(places::name).collect(Collectors.joining(", "));
            String more = files.size() > FILES_NAMED ? " and " + (files.size() - FILES_NAMED) + " more files" : "";
            announce.accept(subject + " " + verb + " " + names + more + ". "
                    + (files.size() == 1 ? "The old file is" : "The old files are") + " kept in "
                    + places.name(where) + ".");
        }
    }

    private static boolean isSame(Path first, Path second) {
        try {
            if (Links.isLink(first) || Links.isLink(second)) {
                return Links.target(first).equals(Links.target(second));
            }
            return Files.mismatch(first, second) < 0;
        } catch (IOException e) {
            return false; // The copy then stays, and is announced.
        }
    }
}
