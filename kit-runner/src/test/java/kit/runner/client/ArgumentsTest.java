package kit.runner.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    private static Arguments of(String line) {
        return new Arguments(List.of(line.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run jar                        | .              | run jar
            run app/ jar                   | app/           | run jar
            run -v .. jar                  | ..             | run -v jar
            run --summary out/s.json jar   | .              | run --summary out/s.json jar
            run -x test lib/Build.java jar | lib/Build.java | run -x test jar
            run jar app/                   | .              | run jar app/
            run --summary                  | .              | run --summary
            """)
    void onlyTheFirstPositionalArgumentCanBeALocation(String line, String location, String rest) {
        assertThat(of(line).location()).isEqualTo(location);
        assertThat(String.join(" ", of(line).withoutLocation())).isEqualTo(rest);
    }

    @Test
    void debugBuildIsTakenOutAndAsksForAProcessOfItsOwn() {
        Arguments arguments = of("run --debug-build jar");
        assertThat(arguments.all()).containsExactly("run", "jar");
        assertThat(arguments.debugPort()).isEqualTo("5005");
        assertThat(arguments.wantsOwnProcess()).isTrue();
        assertThat(of("run --debug-build=0").debugPort()).isEqualTo("0");
        assertThat(of("run -- --debug-build").debugPort()).isNull();
        assertThatThrownBy(() -> of("run --debug-build=65536"))
                .hasMessage("--debug-build takes a port, or 0 for any free one, and not '65536'.");
    }

    @ParameterizedTest
    @CsvSource({"run,true", "stop,true", "run --help,false", "init library,false", "lint,false"})
    void helpAndToolCommandsNeedNoBuild(String line, boolean needsBuild) {
        assertThat(of(line).needsBuild()).isEqualTo(needsBuild);
    }
}
