package kit.compiler;

import kit.api.BuildException;

/** A build source does not compile. The message is complete, with files, lines and carets. */
public final class CompileException extends BuildException {
    private static final long serialVersionUID = 1L;

    CompileException(String message) {
        super(message);
    }
}
