package kit.jvm.testing;

import java.util.Optional;

/**
 * Why a test failed or was skipped. The texts are empty where they do not apply.
 *
 * @param type an exception's class
 * @param source such as {@code demo/MathTest.java:12}
 * @param account the message as the console shows it, with the causes and the project's lines
 */
record Cause(String type, String message, String source, Optional<StoredText> trace, String account) {
    Cause(String type, String message, String source, Optional<StoredText> trace) {
        this(type, message, source, trace, "");
    }

    static Cause of(String type, String message) {
        return new Cause(type, message, "", Optional.empty());
    }

    /** Such as {@code MathTest.java:12}. */
    String line() {
        return source.substring(source.lastIndexOf('/') + 1);
    }
}
