package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestPatternTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            Outer,        a.b.Outer.run,        true
            Outer,        a.b.MyOuter.run,      false
            Outer,        a.b.Outer$Static.run, false
            Outer.*,      a.b.Outer$Static.run, false
            Outer.Static, a.b.Outer$Static.run, true
            Static,       a.b.Outer$Static.run, true
            Outer$*,      a.b.Outer$Static.run, true
            Outer$*,      a.b.Outer.run,        false
            *$*,          a.b.Outer.run,        false
            a.b,          a.b.Outer$Static.run, true
            a.*.Outer,    a.b.Outer.run,        true
            Outer#run(),  a.b.Outer.run,        true
            run.*,        a.b.Outer.run,        false
            '',           a.b.Outer.run,        false
            """)
    void matches(String pattern, String name, boolean expected) {
        assertThat(TestPattern.matches(pattern, List.of(name))).isEqualTo(expected);
    }
}
