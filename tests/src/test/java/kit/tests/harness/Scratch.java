package kit.tests.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.runner.client.wire.Address;

/** A temporary directory. Closing it stops the resident processes of the builds in it, and deletes it. */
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
        List<Path> projects = Io.get(() -> {
            try (Stream<Path> files = Files.walk(dir, 6)) {
                return files.filter(file -> file.endsWith(".kit/resident"))
                        .map(file -> file.getParent().getParent())
                        .toList();
            }
        });
        projects.stream()
                .filter(project -> !project.equals(spared))
                .flatMap(project -> residentOf(project).stream())
                .forEach(process -> {
                    process.destroy();
                    Sandbox.await("the resident process ends", () -> !Sandbox.isRunning(process));
                });
    }

    void emptyExcept(Set<Path> kept) {
        empty(dir, kept);
    }

    private static void empty(Path parent, Set<Path> kept) {
        for (String name : parent.toFile().list()) {
            Path child = parent.resolve(name);
            if (kept.stream().noneMatch(path -> path.startsWith(child))) {
                Deleter.deleteTree(child);
            } else if (!kept.contains(child)) {
                empty(child, kept);
            }
        }
    }

    @Override
    public void close() {
        stopProcessesExcept(dir);
        Deleter.deleteTree(dir);
    }
}
