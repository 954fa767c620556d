package kit.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Properties;

/**
 * What {@code ConventionLibrary} tells the test kit, through a resource so that it reaches a test run from an IDE too.
 *
 * @param jars the convention jar and its dependencies, as a classpath
 */
record UnderTest(Path samples, String jars) {
    static UnderTest read() {
        try (InputStream in = UnderTest.class.getResourceAsStream("/kit-under-test.properties")) {
            if (in == null) {
                throw new IllegalStateException(
                        "@SampleProject does not know which jar to test.\n"
                                + "Apply ConventionLibrary in Build.java. To run the tests from an IDE, first run: kit run test");
            }
            Properties properties = new Properties();
            properties.load(new InputStreamReader(in, UTF_8));
            return new UnderTest(Path.of(properties.getProperty("samples")), properties.getProperty("jars"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
