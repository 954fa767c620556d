package kit.runner.tooling.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import kit.api.internal.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionCatalogTest {
    private static VersionCatalog catalog(String text) {
        return new VersionCatalog("libs.versions.toml", text);
    }

    @Test
    void everyNotationBecomesAConstant() {
        VersionCatalog catalog = catalog("""
                [versions]
                okHttp = "5.3.2"
                slf4j = { strictly = "[2, 3[", prefer = "2.0.17" }
                [libraries]
                ok-core = { module = "com.squareup.okhttp3:okhttp", version.ref = "okHttp" }
                guava = "com.google.guava:guava:33.+"
                junit.api = { group = "org.junit.jupiter", name = "junit-jupiter-api" }
                [bundles]
                web = ["ok-core", "guava"]
                [plugins]
                boot = { id = "org.springframework.boot", version = "4.0.3" }
                """);
        assertThat(catalog.source("Libs"))
                .contains(
                        "OK_HTTP = \"5.3.2\";",
                        "SLF4J = \"2.0.17\";",
                        "OK_CORE = \"com.squareup.okhttp3:okhttp:\" + Versions.OK_HTTP;",
                        "GUAVA = \"com.google.guava:guava:[33.min,33.max]\";",
                        "JUNIT_API = \"org.junit.jupiter:junit-jupiter-api\";",
                        "WEB = List.of(Libs.OK_CORE, Libs.GUAVA);");
        assertThat(catalog.notes()).singleElement().asString().startsWith("libs.versions.toml:3: 'slf4j'");
        assertThat(catalog.plugins()).containsExactly("org.springframework.boot");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b = { module = "g:b", version.ref = "none" } | refers to the version 'none'
            b = { group = "g" }                          | needs a module
            A = "g:b:1"                                  | would both be named A
            b = "g:b:1                                   | not valid TOML
            """)
    void aFaultNamesItsLine(String line, String message) {
        assertThatThrownBy(() ->
                        catalog("[libraries]\na = \"g:a:1\"\n" + line + "\n").source("Libs"))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.origin()).hasToString("libs.versions.toml:3"));
    }
}
