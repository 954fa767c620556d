package kit.runner.engine.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import kit.api.MapProperty;
import kit.api.Outcome;
import kit.api.Provider;
import kit.api.SetProperty;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.PortablePaths;
import org.junit.jupiter.api.Test;

class ValueHasherTest {
    private static final Path ROOT = Path.of("/checkout").toAbsolutePath();

    private record Point(int x, Object y) {}

    private static Hash hash(Object value) {
        return new ValueHasher(new StateHasher(new PortablePaths(ROOT), new ReachableCode(), null, path -> true))
                .of(value);
    }

    private static Map<String, Integer> ordered(String first, String second) {
        Map<String, Integer> map = new LinkedHashMap<>();
        map.put(first, 1);
        map.put(second, 1);
        return map;
    }

    private static Properties withDefault(String value) {
        Properties defaults = new Properties();
        defaults.setProperty("key", value);
        return new Properties(defaults);
    }

    private static List<Object> distinctValues() {
        return Arrays.asList(
                null,
                "null",
                "",
                "1",
                1,
                1L,
                1.0,
                1.0f,
                '1',
                true,
                "true",
                0.0,
                -0.0,
                "?",
                "\ud800",
                "\udc00",
                new BigDecimal("1.0"),
                new BigDecimal("1.00"),
                ROOT + "/a",
                "\0/a",
                "a",
                ROOT.resolve("a"),
                Path.of("a"),
                new File("a"),
                List.of(),
                Set.of(),
                Map.of(),
                Optional.empty(),
                new int[0],
                new long[0],
                new byte[0],
                new byte[] {0},
                List.of("a"),
                Set.of("a"),
                Optional.of("a"),
                new String[] {"a"},
                Provider.of("a"),
                List.of("a", "b"),
                List.of("b", "a"),
                List.of("ab"),
                List.of(List.of("a"), "b"),
                List.of(List.of("a", "b")),
                Map.entry("a", "b"),
                Map.of("a", "b"),
                ordered("a", "b"),
                ordered("b", "a"),
                ordered("a", "b").keySet(),
                ordered("b", "a").keySet(),
                withDefault("x"),
                withDefault("y"),
                new Point(1, "a"),
                new Point(1, "b"),
                new Point(2, "a"),
                Outcome.FAILED,
                Outcome.SKIPPED,
                "FAILED",
                Pattern.compile("a"),
                Pattern.compile("a", Pattern.CASE_INSENSITIVE),
                Duration.ofDays(1),
                Period.ofDays(1),
                LocalDate.EPOCH,
                Instant.EPOCH,
                new Date(0),
                new Date(1),
                UTF_8,
                "UTF-8");
    }

    @Test
    void valuesThatATaskCouldTellApartHaveDifferentHashes() {
        assertThat(distinctValues().stream().map(ValueHasherTest::hash)).doesNotHaveDuplicates();
    }

    @Test
    void equalValuesHaveEqualHashes() {
        assertThat(distinctValues().stream().map(ValueHasherTest::hash))
                .containsExactlyElementsOf(
                        distinctValues().stream().map(ValueHasherTest::hash).toList());
    }

    @Test
    void theOrderOfAnUnorderedCollectionDoesNotCount() {
        Set<String> wide = new HashSet<>(4096);
        wide.addAll(List.of("pear", "apple", "fig", "plum"));
        assertThat(hash(wide)).isEqualTo(hash(Set.of("apple", "fig", "pear", "plum")));
    }

    @Test
    void aPropertyGivesAnUnorderedCollectionTheSameOrderInEveryJvm() {
        assertThat(MapProperty.<String, Integer>empty()
                        .putAll(Map.of("c", 1, "a", 2, "d", 3, "b", 4))
                        .get()
                        .keySet())
                .containsExactly("a", "b", "c", "d");
        assertThat(SetProperty.<String>empty()
                        .add("z")
                        .addAll(Set.of("c", "a", "d", "b"))
                        .get())
                .containsExactly("z", "a", "b", "c", "d");
    }

    @Test
    void anUnknownTypeIsRefusedWhereverItStands() {
        List<Object> endless = new ArrayList<>();
        endless.add(endless);
        for (Object value :
                List.of(new Object(), Clock.systemUTC(), List.of(new Point(1, new StringBuilder())), endless)) {
            assertThatThrownBy(() -> hash(value)).isInstanceOf(ValueHasher.Unsupported.class);
        }
    }
}
