package kit.runner.server.resident;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import kit.api.platform.Platform;

/** Keeps terminal signals from ending the process where there is no {@code setsid} to take it out of their reach. */
final class Signals {
    private Signals() {}

    /** By reflection, since javac warns of any direct use of this class. A handler, unlike SIG_IGN, is not inherited. */
    static void ignore(String... names) {
        if (!Platform.inOwnSession().isEmpty()) {
            return;
        }
        for (String name : names) {
            try {
                Class<?> signal = Class.forName("sun.misc.Signal");
                Class<?> handler = Class.forName("sun.misc.SignalHandler");
                Object nothing = MethodHandleProxies.asInterfaceInstance(
                        handler, MethodHandles.empty(MethodType.methodType(void.class, signal)));
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), nothing);
            } catch (ReflectiveOperationException e) {
                // This system has no such signal.
            }
        }
    }
}
