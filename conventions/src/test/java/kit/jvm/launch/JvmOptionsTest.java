package kit.jvm.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.jdk.Jdk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmOptionsTest {
    private static JvmSpec spec(Map<String, String> environment, String... options) {
        return new JvmSpec(
                new Jdk(Path.of("jdk")),
                List.of(options),
                environment,
                Path.of("work"),
                List.of(),
                List.of(),
                Optional.empty(),
                Set.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Xmx1g                                          | true
            -da:com.acme...                                 | true
            -XX:TieredStopAtLevel=1                         | true
            --add-opens=java.base/java.lang=ALL-UNNAMED     | true
            -Duser.language=de                              | true
            -javaagent:/repo/mockito-core-5.1.jar           | true
            -javaagent:/repo/other.jar                      | false
            -agentlib:jdwp=server=y                         | false
            -Djava.system.class.loader=p.Loader             | false
            -Djava.util.logging.manager=p.Manager           | false
            -Xlog:gc:file=gc.log                            | false
            -XX:StartFlightRecording=filename=run.jfr       | false
            @more.args                                      | false
            """)
    void onlyOptionsWithNoEffectAtStartAllowASpareJvm(String option, boolean inert) {
        assertThat(JvmOptions.areInert(spec(Map.of(), option))).isEqualTo(inert);
        assertThat(JvmOptions.areInert(spec(Map.of("JAVA_TOOL_OPTIONS", "-ea " + option))))
                .isEqualTo(inert);
    }

    @Test
    void agentsAndArgumentFilesAreFound() {
        assertThat(JvmOptions.filesOf(spec(Map.of(), "-javaagent:lib/a.jar=x=y", "@more.args", "-Dmail=a@b")))
                .containsExactly(Path.of("work/lib/a.jar"), Path.of("work/more.args"));
    }
}
