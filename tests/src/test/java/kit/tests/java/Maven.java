package kit.tests.java;

import java.util.stream.Stream;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;

/** Runs the installed Maven in a sandbox, as the reference to compare kit with. */
final class Maven {
    private Maven() {}

    static Result run(Sandbox sandbox, String dir, String... arguments) {
        return sandbox.launch(
                        dir,
                        Stream.concat(Stream.of("mvn", "-B", "-q"), Stream.of(arguments))
                                .toArray(String[]::new))
                .await();
    }

    static String pom(String name, String elements) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>check</groupId><artifactId>" + name
                + "</artifactId><version>1</version>" + elements + "</project>";
    }

    static String dependency(String coordinates, String more) {
        String[] parts = coordinates.split(":");
        return "<dependency><groupId>" + parts[0] + "</groupId><artifactId>" + parts[1] + "</artifactId>"
                + (parts.length > 2 ? "<version>" + parts[2] + "</version>" : "") + more + "</dependency>";
    }
}
