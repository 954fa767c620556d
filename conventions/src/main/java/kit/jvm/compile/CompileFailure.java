package kit.jvm.compile;

import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.jvm.tools.NewerJava;

/** javac found errors. */
final class CompileFailure extends BuildException {
    private static final long serialVersionUID = 1L;

    /**
     * The error in English, or its code under {@code -XDrawDiagnostics}. A diagnostic listener would give the code, but
     * javac then no longer prints its messages in their usual form, and a forked javac has only its text.
     */
    private static final Pattern MISSING_PACKAGE =
            Pattern.compile("error: package \\S+ does not exist|compiler\\.err\\.doesnt\\.exist");

    /** True for an error of syntax or encoding, which a file has whatever else is compiled with it. */
    final boolean isLocal;

    final boolean missesPackage;

    /** True if javac itself accepts the sources, and the error comes from a plug-in's check. */
    boolean isFinding;

    CompileFailure(String messages, boolean isLocal) {
        super("the sources do not compile\n" + messages.strip() + NewerJava.inJavac(messages)
                + (MISSING_PACKAGE.matcher(messages).find()
                        ? "\nIf that package is a library's, add it to the dependencies: kit add group:name, or with --test."
                        : ""));
        this.isLocal = isLocal;
        missesPackage = MISSING_PACKAGE.matcher(messages).find();
    }
}
