package kit.runner.resolve;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import kit.api.BuildException;
import kit.api.Library;
import kit.api.Logger;
import kit.api.internal.CodeFailure;
import kit.api.internal.Problem;
import kit.runner.client.settings.StateDirectory;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.storage.snapshot.Hash;
import org.jspecify.annotations.Nullable;

/** What one build does with kit.lock: it checks what is resolved against the file, or collects it for a new one. */
public final class Locking {
    /** What the command line asks for. */
    public enum Mode {
        CHECK_IF_PRESENT,
        CHECK,
        WRITE,
        /** Writes, even if a release has other bytes than the file holds for it. */
        OVERWRITE;

        public boolean writes() {
            return this == WRITE || this == OVERWRITE;
        }
    }

    private final Path root;
    private final Path file;
    private final Mode mode;
    private final Function<Path, Hash> content;
    private final Logger logger;
    private final LockWriter written = new LockWriter();
    private @Nullable SetMultimap<String, String> earlierSums;
    private @Nullable LockFile lock;
    private boolean isRead;

    Locking(Path root, Mode mode, Function<Path, Hash> content, Logger logger) {
        this.root = root;
        this.mode = mode;
        this.content = content;
        this.logger = logger;
        file = root.resolve(LockFile.NAME);
    }

    /** The file that resolutions must agree with, if there is one. */
    synchronized @Nullable LockFile enforced() {
        if (!isRead) {
            boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
            if (mode == Mode.CHECK && !exists) {
                throw new BuildException("--locked needs " + file
                        + ", and there is none\nRun kit deps --write-lock, and commit the file.");
            }
            lock = mode.writes() || !exists ? null : LockFile.parse(bytes());
            isRead = true;
        }
        return lock;
    }

    private byte[] bytes() {
        return CodeFailure.call(() -> Files.readAllBytes(file));
    }

    void check(ScopeRequest request, List<Library> libraries) {
        LockFile enforced = enforced();
        if (enforced != null) {
            enforced.enforce(request, libraries, content);
        }
    }

    /** Throws before anything uses a release whose bytes have changed. The {@code files} include those for other systems. */
    synchronized void collect(ScopeRequest request, List<Library> libraries, boolean changing, List<Library> files) {
        if (earlierSums == null) {
            earlierSums = Files.isRegularFile(file) ? LockFile.sumsIn(bytes()) : HashMultimap.create();
        }
        List<String> refused = new ArrayList<>();
        StringBuilder details = new StringBuilder();
        for (Library library : files) {
            String name = library.coordinates().toString();
            Set<String> locked = earlierSums.get(name);
            String found = content.apply(library.file()).hex();
            if (locked.isEmpty() || locked.contains(found)) {
                continue;
            }
            if (mode == Mode.OVERWRITE || library.coordinates().version().endsWith("SNAPSHOT")) {
                logger.warn(name + " has other content than when it was last locked.");
                locked.add(found);
            } else {
                refused.add(name);
                details.append("\n  locked: " + String.join(" or ", locked) + "\n  found:  " + found + " in "
                        + library.file());
            }
        }
        if (!refused.isEmpty()) {
            throw new Problem(
                    LockFile.originOf(request, refused),
                    String.join(" and ", refused) + (refused.size() > 1 ? " have" : " has") + " other bytes than "
                            + LockFile.NAME
                            + " holds, although a release never changes" + details
                            + "\nDelete the download to fetch it again. If the new bytes are to be trusted, add --accept-changed-sums.");
        }
        written.put(request.section(), libraries, changing, files, content);
    }

    void write() throws IOException {
        Path partial = StateDirectory.create(root.toFile()).toPath().resolve(LockFile.NAME + ".partial");
        Files.writeString(partial, written.text());
        Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
    }
}
