package kit.jvm.compile;

import kit.api.BuildException;

/** javac found errors. */
final class CompileFailure extends BuildException {
    private static final long serialVersionUID = 1L;

    /** A syntax error lies in its file whatever else is compiled with it. */
    final boolean inSyntax;

    CompileFailure(String messages, boolean inSyntax) {
        super("the sources do not compile\n" + messages.strip());
        this.inSyntax = inSyntax;
    }
}
