package kit.compiler.guard;

import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;

/** Where woven build classes say which of their lines is calling kit. */
public final class CallSites {
    private CallSites() {}

    public static void enter(Class<?> caller, String sourceFile, int line) {
        Scope.current().announce(Origin.in(caller, sourceFile, line));
    }

    public static void leave() {
        Scope.current().announce(null);
    }

    /** The class is about to call this method of the JDK. */
    public static void unrepeatable(String method) {
        if (Repeatability.isRequired()) {
            Repeatability.broken("calls " + method);
        }
    }
}
