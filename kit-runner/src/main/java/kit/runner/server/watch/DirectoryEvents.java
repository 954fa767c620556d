package kit.runner.server.watch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import org.jspecify.annotations.Nullable;

/** The operating system's change events for directories. Where there are none, a wait lasts until its timeout. */
final class DirectoryEvents implements AutoCloseable {
    private final @Nullable WatchService service = open();

    private static @Nullable WatchService open() {
        try {
            return FileSystems.getDefault().newWatchService();
        } catch (IOException e) {
            return null;
        }
    }

    /**
     * Watches the root's existing directories, and its nearest existing ancestor, to notice the root being created or
     * deleted.
     */
    void listenTo(Root root) {
        Stream.iterate(root.path().getParent(), Objects::nonNull, Path::getParent)
                .filter(Files::isDirectory)
                .findFirst()
                .ifPresent(this::register);
        try {
            TreeWalker.walk(
                    root,
                    new TreeWalker.Visitor() {
                        @Override
                        public void visit(Path file, String path, FileStat stat) {}

                        @Override
                        public void entering(Path dir, String path) {
                            register(dir);
                        }
                    },
                    LinkOption.NOFOLLOW_LINKS);
        } catch (UncheckedIOException | BuildException e) {
            // The watcher also compares the files at intervals, and the build reports what cannot be read.
        }
    }

    private void register(Path dir) {
        try {
            if (service != null) {
                dir.register(
                        service,
                        StandardWatchEventKinds.ENTRY_CREATE,
                        StandardWatchEventKinds.ENTRY_DELETE,
                        StandardWatchEventKinds.ENTRY_MODIFY);
            }
        } catch (IOException e) {
            // The system's limit is reached, or the directory went.
        }
    }

    void await(long millis) throws InterruptedException {
        if (service == null) {
            Thread.sleep(millis);
            return;
        }
        WatchKey key = service.poll(millis, TimeUnit.MILLISECONDS);
        // A log that grows beside the sources must not keep a core busy.
        Thread.sleep(15);
        for (; key != null; key = service.poll()) {
            key.pollEvents();
            key.reset();
        }
    }

    @Override
    public void close() {
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException e) {
            // Nothing is lost.
        }
    }
}
