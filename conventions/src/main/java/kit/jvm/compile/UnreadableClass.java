package kit.jvm.compile;

import java.util.function.Supplier;

/**
 * ASM cannot parse a class file, perhaps one of a newer Java. kit then compiles everything, and javac reports any
 * error.
 */
final class UnreadableClass extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private UnreadableClass(RuntimeException cause) {
        super("kit cannot analyze a class file (" + cause + ")", cause);
    }

    /** Runs code that parses a class file. ASM has no exception of its own for a malformed one. */
    static <T> T guard(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (RuntimeException e) {
            throw new UnreadableClass(e);
        }
    }
}
