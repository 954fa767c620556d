package kit.runner.storage.cache;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.math.LongMath;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.format.CountedLists;
import kit.api.platform.Platform;
import kit.runner.client.settings.Quantity;
import kit.runner.storage.snapshot.Hash;

/**
 * What a cache entry holds.
 *
 * @param discovered the names of the inputs that the task discovered, which had {@code discoveredHash}
 * @param asked the inputs whose changes the task asks about
 */
public record Manifest(
        Hash key,
        List<Output> outputs,
        Map<String, byte[]> values,
        List<String> discovered,
        Hash discoveredHash,
        List<String> asked) {
    private static final long LARGEST_CONTENT = 16L << 30;

    /** One output or piece of local state, by its name in the task. */
    public record Output(String name, List<Item> items) {}

    /** A file, link or directory at a path below its output; the path is empty for the output itself. */
    public record Item(String path, Kind kind, int mode, long size, Hash hash, String linkTarget) {}

    /** Stored by name. */
    public enum Kind {
        FILE,
        DIRECTORY,
        LINK
    }

    Manifest withKey(Hash other) {
        return new Manifest(other, outputs, values, discovered, discoveredHash, asked);
    }

    void write(DataOutputStream out) throws IOException {
        key.write(out);
        CountedLists.write(out, outputs, output -> {
            out.writeUTF(output.name());
            CountedLists.write(out, output.items(), item -> {
                out.writeUTF(item.path());
                out.writeUTF(item.kind().name());
                out.writeShort(item.mode());
                out.writeLong(item.size());
                item.hash().write(out);
                out.writeUTF(item.linkTarget());
            });
        });
        CountedLists.writeMap(out, values, value -> CountedLists.writeBytes(out, value));
        CountedLists.write(out, discovered, out::writeUTF);
        discoveredHash.write(out);
        CountedLists.write(out, asked, out::writeUTF);
    }

    static Manifest read(DataInputStream in) throws IOException {
        CountedLists.Reader<Item> item = () -> new Item(
                in.readUTF(),
                Kind.valueOf(in.readUTF()),
                in.readShort() & 0777,
                in.readLong(),
                Hash.read(in),
                in.readUTF());
        return new Manifest(
                Hash.read(in),
                CountedLists.read(in, () -> new Output(in.readUTF(), CountedLists.read(in, item))),
                CountedLists.readMap(in, () -> CountedLists.readBytes(in)),
                CountedLists.read(in, in::readUTF),
                Hash.read(in),
                CountedLists.read(in, in::readUTF));
    }

    /** Why these outputs must not be unpacked, to complete "since ..."; empty if they may be. */
    Optional<String> refusal() {
        List<Item> items =
                outputs.stream().flatMap(output -> output.items().stream()).toList();
        long bytes = items.stream().mapToLong(item -> Math.max(0, item.size())).reduce(0, LongMath::saturatedAdd);
        if (bytes > LARGEST_CONTENT) {
            return Optional.of("the files are larger than kit's limit of " + Quantity.bytes(LARGEST_CONTENT));
        }
        return escapingPath()
                .map(path -> "'" + path + "' would land outside the task's outputs")
                .or(() -> items.stream()
                        .filter(item -> item.kind() == Kind.LINK && !staysInside(item))
                        .findFirst()
                        .map(link -> "the link '" + link.path() + "' leads out of the task's outputs"));
    }

    /**
     * A link may climb only at its start, and no higher than its output. A later ".." could follow another link, and so end
     * somewhere else than its text suggests.
     */
    private static boolean staysInside(Item link) {
        List<String> steps = Splitter.on(CharMatcher.anyOf("/" + File.separator))
                .omitEmptyStrings()
                .splitToStream(link.linkTarget())
                .filter(step -> !step.equals("."))
                .toList();
        int climbs = steps.lastIndexOf("..") + 1;
        return !link.path().isEmpty()
                && !link.linkTarget().matches("(?s)[/\\\\].*|[A-Za-z]:.*")
                && steps.subList(0, climbs).stream().allMatch(".."::equals)
                && climbs <= CharMatcher.is('/').countIn(link.path());
    }

    /** The first path that could land outside its output, by itself or through a link in the entry. */
    private Optional<String> escapingPath() {
        for (Output output : outputs) {
            Map<String, Kind> kinds = new HashMap<>();
            for (Item item : output.items()) {
                if (kinds.put(item.path(), item.kind()) != null || !isPlain(item.path())) {
                    return Optional.of(item.path());
                }
            }
            for (String path : kinds.keySet()) {
                for (String dir = path; !dir.isEmpty(); ) {
                    dir = dir.substring(0, Math.max(0, dir.lastIndexOf('/')));
                    if (kinds.getOrDefault(dir, Kind.DIRECTORY) != Kind.DIRECTORY) {
                        return Optional.of(path);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isPlain(String path) {
        boolean foreign =
                path.indexOf(0) >= 0 || (Platform.WINDOWS && (path.contains(File.separator) || path.contains(":")));
        return path.isEmpty()
                || (!foreign && Arrays.stream(path.split("/", -1)).noneMatch(Set.of("", ".", "..")::contains));
    }
}
