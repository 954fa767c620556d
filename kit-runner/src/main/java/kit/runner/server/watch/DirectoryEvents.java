package kit.runner.server.watch;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.api.platform.Links;
import org.jspecify.annotations.Nullable;

/** The system's notices of change in directories. Where it has none to give, waiting simply takes its full time. */
final class DirectoryEvents implements AutoCloseable {
    private final @Nullable WatchService service = open();

    private static @Nullable WatchService open() {
        try {
            return FileSystems.getDefault().newWatchService();
        } catch (IOException e) {
            return null;
        }
    }

    /** Covers the directories that are there now, and the nearest above, where the root may come or go. */
    void listenTo(Root root) {
        Stream.iterate(root.path().getParent(), Objects::nonNull, Path::getParent)
                .filter(Files::isDirectory)
                .findFirst()
                .ifPresent(this::register);
        if (Files.isDirectory(root.path())) {
            listenBelow(root, root.path());
        }
    }

    private void listenBelow(Root root, Path dir) {
        register(dir);
        try (DirectoryStream<Path> children = Files.newDirectoryStream(dir, child -> Links.isPlainDirectory(child))) {
            for (Path child : children) {
                if (!child.endsWith(".kit") && root.selector().enters(TreeWalker.relative(root.path(), child))) {
                    listenBelow(root, child);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // It went meanwhile.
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
        Thread.sleep(30);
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
