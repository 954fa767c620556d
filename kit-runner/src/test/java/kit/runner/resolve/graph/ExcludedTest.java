package kit.runner.resolve.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ExcludedTest {
    @Test
    void combiningPatternsIsCombiningWhatTheyMatch() {
        List<Excluded> all = Sets.powerSet(Set.of("g:a", "h:b", "g:*", "*:a", "*:b", "*:*")).stream()
                .map(Excluded::of)
                .toList();
        for (Excluded one : all) {
            for (Excluded other : all) {
                for (String module : List.of("g:a", "g:b", "g:c", "h:a", "h:b", "h:c")) {
                    assertThat(List.of(one.and(other).has(module), one.or(other).has(module)))
                            .as("%s, %s and %s", one, other, module)
                            .containsExactly(
                                    one.has(module) && other.has(module), one.has(module) || other.has(module));
                }
            }
        }
    }
}
