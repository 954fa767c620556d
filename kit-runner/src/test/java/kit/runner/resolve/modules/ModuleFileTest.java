package kit.runner.resolve.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import kit.api.BuildException;
import kit.api.Coordinates;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleFileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"formatVersion": "2.0"}                   | it has format 2.0
            {"variants": []}                           | has no 'formatVersion'
            {"formatVersion": "1.1", "variants": [{}]} | has no 'name'
            {"formatVersion": "1.1", "variants": [     | line 1
            []                                         | Not a JSON Object
            """)
    void aDamagedFileSaysWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> ModuleFile.parse(text))
                .isInstanceOf(BuildException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"a-1.jar,g:a:1", "a-1-linux.tar.gz,g:a:1:linux@tar.gz", "../2/a-2.jar,g:a:2"})
    void aUrlInMavensLayoutNamesAFile(String url, String coordinates) {
        assertThat(ModuleFile.fileAt(url, Coordinates.parse("g:a:1"))).hasToString(coordinates);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../b/1/b-1.jar", "/a-1.jar", "other.jar", "https://example.com/a-1.jar"})
    void anyOtherUrlIsRefused(String url) {
        assertThatThrownBy(() -> ModuleFile.fileAt(url, Coordinates.parse("g:a:1")))
                .hasMessageContaining("Maven's layout");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1.2|1.2", "1.+|[1.min,1.max]", "latest.release|[0,)", "]1, 2[|(1,2)"})
    void gradlesVersionNotationBecomesMavens(String gradle, String maven) {
        assertThat(VersionSpec.forMaven(gradle)).isEqualTo(maven);
    }
}
