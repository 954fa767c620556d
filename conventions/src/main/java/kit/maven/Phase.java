package kit.maven;

import java.util.Locale;

/**
 * The phases of Maven's lifecycle up to {@code verify}, in order. A goal's phase decides what it gets from kit's tasks, and
 * which tasks get its results. kit's own task for a phase, such as {@code compileJava}, comes before that phase's goals.
 *
 * @since 0.2.0
 */
public enum Phase {
    /** From here to {@link #PROCESS_RESOURCES}, a goal may add source roots, resources and properties. */
    VALIDATE,
    /** See {@link #VALIDATE}. */
    INITIALIZE,
    /** See {@link #VALIDATE}. */
    GENERATE_SOURCES,
    /** See {@link #VALIDATE}. */
    PROCESS_SOURCES,
    /** See {@link #VALIDATE}. */
    GENERATE_RESOURCES,
    /** A goal gets a copy of the processed resources. */
    PROCESS_RESOURCES,
    /** A goal gets a copy of the classes and resources, which then serves the tests, the jar and other projects. */
    COMPILE,
    /** See {@link #COMPILE}. */
    PROCESS_CLASSES,
    /** From here to {@link #PROCESS_TEST_RESOURCES}, a goal may add source roots and resources to the tests. */
    GENERATE_TEST_SOURCES,
    /** See {@link #GENERATE_TEST_SOURCES}. */
    PROCESS_TEST_SOURCES,
    /** See {@link #GENERATE_TEST_SOURCES}. */
    GENERATE_TEST_RESOURCES,
    /** A goal gets a copy of the tests' processed resources. */
    PROCESS_TEST_RESOURCES,
    /** A goal gets a copy of the tests' classes and resources, which the tests then run from. */
    TEST_COMPILE,
    /** See {@link #TEST_COMPILE}. */
    PROCESS_TEST_CLASSES,
    /** A goal runs after the task {@code test}, as part of {@code check}. */
    TEST,
    /** As {@link #COMPILE}, and after that phase's goals. */
    PREPARE_PACKAGE,
    /** A goal gets a copy of the archive, which it may change, and may attach other artifacts. */
    PACKAGE,
    /** A goal runs before the integration tests, and is never up to date. */
    PRE_INTEGRATION_TEST,
    /** A goal runs after kit's integration tests, as part of {@code check}. */
    INTEGRATION_TEST,
    /** A goal runs after the integration tests, also if they fail, and is never up to date. */
    POST_INTEGRATION_TEST,
    /** A goal gets all that the build has made, as part of {@code check}. */
    VERIFY;

    /** Maven's name, such as {@code generate-sources}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isBetween(Phase first, Phase last) {
        return compareTo(first) >= 0 && compareTo(last) <= 0;
    }

    boolean isAfter(Phase other) {
        return compareTo(other) > 0;
    }

    boolean isForTests() {
        return isBetween(GENERATE_TEST_SOURCES, TEST);
    }
}
