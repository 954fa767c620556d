package kit.tests.harness;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.runner.client.wire.Address;

/**
 * A temporary directory. Closing it stops the resident processes of the builds in it, and deletes it.
 *
 * <p>A resident process goes on working after its client has exited, so files may come and go in it at any time.
 */
final class Scratch implements AutoCloseable {
    private final Path dir = Io.get(() -> Files.createTempDirectory("kit-test").toRealPath());

    Path dir() {
        return dir;
    }

    static Optional<ProcessHandle> residentOf(Path project) {
        return Optional.ofNullable(Address.read(project.toFile()))
                .flatMap(address -> ProcessHandle.of(address.pid()))
                .filter(Sandbox::isRunning);
    }

    void stopProcessesExcept(Path spared) {
        projectsIn(dir)
                .filter(project -> !project.equals(spared))
                .flatMap(project -> residentOf(project).stream())
                .forEach(process -> {
                    process.destroy();
                    Sandbox.await("the resident process ends", () -> !Sandbox.isRunning(process));
                });
    }

    private static Stream<Path> projectsIn(Path parent) {
        File[] children = parent.toFile().listFiles(child -> Links.isPlainDirectory(child.toPath()));
        return Stream.ofNullable(children)
                .flatMap(Stream::of)
                .flatMap(child -> child.getName().equals(".kit") ? Stream.of(parent) : projectsIn(child.toPath()));
    }

    void emptyExcept(Set<Path> kept) {
        empty(dir, kept);
    }

    private static void empty(Path parent, Set<Path> kept) {
        for (String name : parent.toFile().list()) {
            Path child = parent.resolve(name);
            if (kept.stream().noneMatch(path -> path.startsWith(child))) {
                delete(child);
            } else if (!kept.contains(child)) {
                empty(child, kept);
            }
        }
    }

    /** Starts again if something was added to the tree meanwhile. */
    private static void delete(Path tree) {
        Sandbox.await(tree + " is deleted", () -> {
            try {
                Deleter.deleteTree(tree);
                return true;
            } catch (UncheckedIOException e) {
                if (e.getCause() instanceof DirectoryNotEmptyException) {
                    return false;
                }
                throw e;
            }
        });
    }

    @Override
    public void close() {
        stopProcessesExcept(dir);
        delete(dir);
    }
}
