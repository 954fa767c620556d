package kit.runner.storage.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.NotSerializableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import kit.runner.storage.snapshot.PortablePaths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueCodecTest {
    private enum Shade {
        DARK {},
        LIGHT
    }

    private record Swatch(String name, int weight, List<Shade> shades) {}

    private static ValueCodec codec(String root) {
        return new ValueCodec(new PortablePaths(Path.of(root).toAbsolutePath()), ValueCodecTest.class.getClassLoader());
    }

    private final ValueCodec codec = codec("/one");

    static Stream<Object> values() {
        return Stream.of(
                "",
                "é 語 \uD83D\uDE00",
                "x".repeat(70_000),
                true,
                'c',
                (byte) 1,
                (short) 2,
                3,
                4L,
                5.5f,
                -0.0,
                new BigInteger("9".repeat(30)),
                new BigDecimal("1.50"),
                Shade.DARK,
                Path.of("a/b"),
                new Swatch("sea", 2, List.of(Shade.LIGHT)),
                Arrays.asList(1, null),
                Set.of(1L),
                Map.of("k", List.of()));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("values")
    void aValueComesBackEqual(Object value) throws IOException {
        assertThat(codec.decode(codec.encode(value))).isEqualTo(value);
    }

    @Test
    void theStoredBytesStayAsTheyAre() throws IOException {
        assertThat(codec.encode(Collections.singletonMap(7, null)))
                .asHexString()
                .isEqualTo("1B0000000000000001" + "050000000137" + "14");
    }

    @Test
    void aPathInTheProjectMovesWithTheCheckout() throws IOException {
        byte[] bytes = codec.encode(List.of(Path.of("/one/a"), Path.of("/one-more/a")));
        assertThat(codec("/two").decode(bytes)).isEqualTo(List.of(Path.of("/two/a"), Path.of("/one-more/a")));
    }

    @Test
    void whatWouldNotComeBackEqualIsRefused() {
        assertThatThrownBy(() -> codec.encode(List.of(new StringBuilder())))
                .isInstanceOf(NotSerializableException.class)
                .hasMessage("java.lang.StringBuilder");
        assertThatThrownBy(() -> codec.encode("half \uD83D"))
                .isInstanceOf(NotSerializableException.class)
                .hasMessage("text with an unpaired surrogate");
    }

    @Test
    void bytesOfAnyOtherLengthAreRefused() throws IOException {
        byte[] bytes = codec.encode(new Swatch("sea", 2, List.of(Shade.LIGHT)));
        IntStream.rangeClosed(0, bytes.length + 1)
                .filter(length -> length != bytes.length)
                .forEach(length -> assertThatThrownBy(() -> codec.decode(Arrays.copyOf(bytes, length)))
                        .as("%d bytes", length)
                        .isInstanceOf(IOException.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"java.lang.Object", "no.such.Type"})
    void onlyARecordIsConstructedFromAName(String name) throws IOException {
        byte[] bytes = RecordLog.encode(out -> {
            out.writeByte(24);
            CountedLists.writeBytes(out, name.getBytes(UTF_8));
            out.writeInt(0);
        });
        assertThatThrownBy(() -> codec.decode(bytes)).isInstanceOf(IOException.class);
    }
}
