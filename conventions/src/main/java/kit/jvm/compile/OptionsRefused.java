package kit.jvm.compile;

import kit.api.BuildException;

/** javac does not take the options that it was given. */
public final class OptionsRefused extends BuildException {
    private static final long serialVersionUID = 1L;

    OptionsRefused(IllegalArgumentException refusal) {
        super(
                "javac " + Runtime.version().feature() + " refuses its options: "
                        + String.valueOf(refusal.getMessage()).replaceFirst("^error: ", "")
                        + "\nCorrect 'compilerArgs', or compile with another JDK.",
                refusal);
    }
}
