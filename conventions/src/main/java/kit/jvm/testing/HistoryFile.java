package kit.jvm.testing;

import static java.util.Objects.requireNonNull;
import static kit.api.format.CountedLists.readText;

import com.google.common.hash.HashCode;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.format.CheckedFile;
import kit.api.format.CountedLists;

/**
 * Stores a {@link TestHistory}, version 2: a {@link CheckedFile} with the version and the history's components in
 * order, as {@link CountedLists} writes them. The dependencies stand once, with their
 * hashes, and a class names them by their numbers. A file in the root project is named from there, so that the history can come from the cache; version 1 has
 * absolute paths. A file that cannot be read counts as no history, so all tests run.
 */
final class HistoryFile {
    private static final int VERSION = 2;

    private HistoryFile() {}

    static void write(TestHistory history, Path file, Path root) throws IOException {
        CheckedFile.write(file, out -> write(history, out, root));
    }

    private static void write(TestHistory history, DataOutputStream out, Path root) throws IOException {
        out.writeInt(VERSION);
        texts(
                out,
                history.basis().settings(),
                history.basis().libraries(),
                history.basis().obstacle().orElse(""));
        CountedLists.write(
                out,
                history.millis().entrySet(),
                entry -> texts(out, entry.getKey(), entry.getValue().toString()));
        CountedLists.write(out, history.failed(), name -> texts(out, name));
        Map<Dependency, Integer> numbers = new HashMap<>();
        CountedLists.write(out, history.hashes().entrySet(), entry -> {
            numbers.put(entry.getKey(), numbers.size());
            texts(
                    out,
                    entry.getKey().kind().name(),
                    entry.getKey().storedName(root),
                    entry.getValue().toString());
        });
        CountedLists.write(out, history.passed().entrySet(), entry -> {
            texts(out, entry.getKey());
            CountedLists.write(
                    out, entry.getValue().dependencies(), used -> out.writeInt(requireNonNull(numbers.get(used))));
            CountedLists.write(out, entry.getValue().tests(), test -> {
                texts(
                        out,
                        test.className(),
                        test.name(),
                        test.title(),
                        test.status().name());
                out.writeLong(test.millis());
                texts(out, test.cause().message());
            });
        });
        CountedLists.write(
                out,
                history.output().entrySet(),
                entry -> texts(
                        out,
                        entry.getKey(),
                        entry.getValue().out(),
                        entry.getValue().err()));
    }

    private static void texts(DataOutputStream out, String... texts) throws IOException {
        for (String text : texts) {
            CountedLists.writeText(out, text);
        }
    }

    static TestHistory read(Path file, Path root) {
        return CheckedFile.read(
                        file, in -> List.of(1, VERSION).contains(in.readInt()) ? read(in, root) : TestHistory.NONE)
                .orElse(TestHistory.NONE);
    }

    private static TestHistory read(DataInputStream in, Path root) throws IOException {
        TestHistory.Basis basis = new TestHistory.Basis(
                readText(in), readText(in), Optional.of(readText(in)).filter(obstacle -> !obstacle.isEmpty()));
        Map<String, Long> millis = map(in, () -> readText(in), () -> Long.valueOf(readText(in)));
        Set<String> failed = Set.copyOf(CountedLists.read(in, () -> readText(in)));
        Map<Dependency, HashCode> hashes = map(
                in,
                () -> Dependency.stored(Dependency.Kind.valueOf(readText(in)), readText(in), root),
                () -> HashCode.fromString(readText(in)));
        List<Dependency> numbered = List.copyOf(hashes.keySet());
        Map<String, TestHistory.Passed> passed = map(
                in,
                () -> readText(in),
                () -> new TestHistory.Passed(
                        new LinkedHashSet<>(CountedLists.read(in, () -> numbered.get(in.readInt()))),
                        CountedLists.read(in, () -> testCase(in))));
        return new TestHistory(
                basis,
                millis,
                failed,
                passed,
                hashes,
                map(in, () -> readText(in), () -> new TestHistory.Printed(readText(in), readText(in))));
    }

    private static TestCase testCase(DataInputStream in) throws IOException {
        return new TestCase(
                readText(in),
                readText(in),
                readText(in),
                TestCase.Status.valueOf(readText(in)),
                in.readLong(),
                Cause.of("", readText(in)),
                List.of(),
                List.of());
    }

    private static <K, V> Map<K, V> map(DataInputStream in, CountedLists.Reader<K> key, CountedLists.Reader<V> value)
            throws IOException {
        Map<K, V> map = new LinkedHashMap<>();
        CountedLists.readEach(in, () -> map.put(key.read(), value.read()));
        return map;
    }
}
