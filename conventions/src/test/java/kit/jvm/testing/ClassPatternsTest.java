package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassPatternsTest {
    static class Sample {
        class Inner {}

        static class Apart {}
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            **/*Test.java           | p.q.CartTest | true
            *Test                   | CartTest     | true
            Test*                   | p.MyTest     | false
            p.q.Name?               | p.q.Named    | true
            p/**/Slow*.*            | p.q.SlowOne  | true
            q/                      | p.q.Any      | true
            *Check.java, *Test.java | p.ATest      | true
            *Test, !Slow*           | p.SlowTest   | false
            !Slow*                  | p.Quick      | true
            %regex[.*/[A-C]x.class] | p.Bx         | true
            %regex[Bx.class]        | p.Bx         | false
            """)
    void takesSurefiresPatterns(String pattern, String name, boolean matches) {
        assertThat(new ClassPatterns(List.of(pattern), List.of()).matches(name)).isEqualTo(matches);
    }

    @Test
    void anInnerClassGoesWithItsOuterOneAndAStaticOneByItsOwnName() throws Exception {
        Path classes = Path.of(
                getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
        assertThat(new ClassPatterns(List.of("ClassPatternsTest$Sample"), List.of()).selectFrom(List.of(classes)))
                .containsExactly(Sample.class.getName(), Sample.Inner.class.getName());
        assertThat(new ClassPatterns(List.of("NoSuch*"), List.of()).leaveAnyOf(List.of(classes)))
                .isFalse();
    }
}
