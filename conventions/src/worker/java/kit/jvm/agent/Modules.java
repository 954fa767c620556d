package kit.jvm.agent;

import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** Reaches the module system by reflection, since this package is compiled for Java 8. */
final class Modules {
    /** False on Java 8. */
    static final boolean EXIST =
            !System.getProperty("java.specification.version").startsWith("1.");

    private Modules() {}

    /** Opens a package of {@code java.base} to this class's loader, and to no other code. */
    static void open(Instrumentation instrumentation, String packageName) throws ReflectiveOperationException {
        if (!EXIST) {
            return;
        }
        Method moduleOf = Class.class.getMethod("getModule");
        Instrumentation.class
                .getMethod(
                        "redefineModule",
                        moduleOf.getReturnType(),
                        Set.class,
                        Map.class,
                        Map.class,
                        Set.class,
                        Map.class)
                .invoke(
                        instrumentation,
                        moduleOf.invoke(Object.class),
                        Collections.emptySet(),
                        Collections.emptyMap(),
                        Collections.singletonMap(packageName, Collections.singleton(moduleOf.invoke(Modules.class))),
                        Collections.emptySet(),
                        Collections.emptyMap());
    }

    /** Defines a class in the package {@code java.lang}, which every class loader and every module can see. */
    static Class<?> defineInJavaLang(Instrumentation instrumentation, String name, byte[] bytes)
            throws ReflectiveOperationException {
        if (EXIST) {
            open(instrumentation, "java.lang");
            Object lookup = MethodHandles.class
                    .getMethod("privateLookupIn", Class.class, MethodHandles.Lookup.class)
                    .invoke(null, Object.class, MethodHandles.lookup());
            return (Class<?>) MethodHandles.Lookup.class
                    .getMethod("defineClass", byte[].class)
                    .invoke(lookup, (Object) bytes);
        }
        Field unsafe = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        unsafe.setAccessible(true);
        return (Class<?>) unsafe.getType()
                .getMethod(
                        "defineClass",
                        String.class,
                        byte[].class,
                        int.class,
                        int.class,
                        ClassLoader.class,
                        ProtectionDomain.class)
                .invoke(unsafe.get(null), name, bytes, 0, bytes.length, null, null);
    }
}
