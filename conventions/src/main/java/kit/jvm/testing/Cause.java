package kit.jvm.testing;

import java.util.Optional;

/**
 * Why a test failed or was skipped. The {@code type} is an exception's class, and the {@code line} is such as
 * {@code MathTest.java:12}. The texts are empty where they do not apply.
 */
record Cause(String type, String message, String line, Optional<StoredText> trace) {
    static Cause of(String type, String message) {
        return new Cause(type, message, "", Optional.empty());
    }
}
