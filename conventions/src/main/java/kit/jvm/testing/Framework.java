package kit.jvm.testing;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** A test framework, with the annotations and base classes by which its tests are recognised. */
enum Framework {
    JUPITER(
            "JUnit Jupiter",
            "junit-jupiter",
            "Add org.junit.jupiter:junit-jupiter-engine to testRuntimeOnly.",
            "org/junit/jupiter/api/(Test|RepeatedTest|TestFactory|TestTemplate)|org/junit/jupiter/params/ParameterizedTest"),
    JUNIT4(
            "JUnit 4",
            "junit-vintage",
            "Declare junit:junit by its coordinates in testImplementation, and kit adds the engine.",
            "org/junit/Test|org/junit/runner/RunWith|junit/framework/TestCase"),
    TESTNG(
            "TestNG",
            "testng",
            "Declare org.testng:testng 6.14.3 or later by its coordinates in testImplementation, and kit adds the engine.",
            "org/testng/annotations/Test"),
    OTHER(
            "JUnit Platform",
            "",
            "Add the engine of their framework to testRuntimeOnly.",
            "org/junit/platform/commons/annotation/Testable");

    final String title;
    final String advice;
    private final String engine;
    private final String markers;

    Framework(String title, String engine, String advice, String markers) {
        this.title = title;
        this.engine = engine;
        this.advice = advice;
        this.markers = markers;
    }

    static Optional<Framework> markedBy(String internalName) {
        return internalName.startsWith("org/") || internalName.startsWith("junit/")
                ? Arrays.stream(values())
                        .filter(framework -> internalName.matches(framework.markers))
                        .findFirst()
                : Optional.empty();
    }

    boolean hasEngineIn(Set<String> engines) {
        return this == OTHER
                ? !Set.of(JUPITER.engine, JUNIT4.engine, TESTNG.engine).containsAll(engines)
                : engines.contains(engine);
    }
}
