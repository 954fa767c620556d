package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import kit.api.platform.OpenFiles;

/**
 * Stores a {@link TestHistory}, version 1: the version, the history's components in order, and a CRC-32 of all that. A text
 * is its length and its UTF-8, and a collection is its size and its elements. The dependencies stand once, with their
 * hashes, and a class names them by their numbers. A file that cannot be read counts as no history, so all tests run.
 */
final class HistoryFile {
    private static final int VERSION = 1;

    private HistoryFile() {}

    static void write(TestHistory history, Path file) throws IOException {
        ByteArrayDataOutput out = ByteStreams.newDataOutput();
        out.writeInt(VERSION);
        texts(
                out,
                history.basis().settings(),
                history.basis().libraries(),
                history.basis().obstacle().orElse(""));
        each(
                out,
                history.millis().entrySet(),
                entry -> texts(out, entry.getKey(), entry.getValue().toString()));
        each(out, history.failed(), name -> texts(out, name));
        Map<Dependency, Integer> numbers = new HashMap<>();
        each(out, history.hashes().entrySet(), entry -> {
            numbers.put(entry.getKey(), numbers.size());
            texts(
                    out,
                    entry.getKey().kind().name(),
                    entry.getKey().name(),
                    entry.getValue().toString());
        });
        each(out, history.passed().entrySet(), entry -> {
            texts(out, entry.getKey());
            each(out, entry.getValue().dependencies(), used -> out.writeInt(requireNonNull(numbers.get(used))));
            each(out, entry.getValue().tests(), test -> {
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
        each(
                out,
                history.output().entrySet(),
                entry -> texts(
                        out,
                        entry.getKey(),
                        entry.getValue().out(),
                        entry.getValue().err()));
        out.writeInt(Hashing.crc32().hashBytes(out.toByteArray()).asInt());
        Path partial = Files.write(file.resolveSibling(file.getFileName() + ".partial"), out.toByteArray());
        OpenFiles.replace(partial, file);
    }

    private static <T> void each(ByteArrayDataOutput out, Collection<T> elements, Consumer<T> writer) {
        out.writeInt(elements.size());
        elements.forEach(writer);
    }

    private static void texts(ByteArrayDataOutput out, String... texts) {
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    static TestHistory read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0]);
        int end = in.limit() - Integer.BYTES;
        if (end < Integer.BYTES
                || in.getInt(end)
                        != Hashing.crc32().hashBytes(in.array(), 0, end).asInt()
                || in.getInt() != VERSION) {
            return TestHistory.NONE;
        }
        TestHistory.Basis basis = new TestHistory.Basis(
                text(in), text(in), Optional.of(text(in)).filter(obstacle -> !obstacle.isEmpty()));
        Map<String, Long> millis = map(in, () -> text(in), () -> Long.valueOf(text(in)));
        Set<String> failed = Set.copyOf(list(in, () -> text(in)));
        Map<Dependency, HashCode> hashes = map(
                in,
                () -> new Dependency(Dependency.Kind.valueOf(text(in)), text(in)),
                () -> HashCode.fromString(text(in)));
        List<Dependency> numbered = List.copyOf(hashes.keySet());
        Map<String, TestHistory.Passed> passed = map(
                in,
                () -> text(in),
                () -> new TestHistory.Passed(
                        new LinkedHashSet<>(list(in, () -> numbered.get(in.getInt()))), list(in, () -> testCase(in))));
        return new TestHistory(
                basis,
                millis,
                failed,
                passed,
                hashes,
                map(in, () -> text(in), () -> new TestHistory.Printed(text(in), text(in))));
    }

    private static TestCase testCase(ByteBuffer in) {
        return new TestCase(
                text(in),
                text(in),
                text(in),
                TestCase.Status.valueOf(text(in)),
                in.getLong(),
                Cause.of("", text(in)),
                List.of(),
                List.of());
    }

    private static <T> List<T> list(ByteBuffer in, Supplier<T> reader) {
        List<T> list = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            list.add(reader.get());
        }
        return list;
    }

    private static <K, V> Map<K, V> map(ByteBuffer in, Supplier<K> key, Supplier<V> value) {
        Map<K, V> map = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            map.put(key.get(), value.get());
        }
        return map;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }
}
