package kit.jvm.agent;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes the JDK's own methods report to listeners. It adds the class {@code java.lang.KitHooks}, which has one static
 * field for each {@link Hook} and for each kind of probe, and redefines the classes that {@link Sites} lists. No
 * transformer stays registered, so later classes load at full speed.
 */
public final class JdkHooks {
    static final String HOLDER = "java/lang/KitHooks";
    static final String FLAGS = "java/lang/KitFlags";

    private JdkHooks() {}

    /**
     * Adds listeners, and patches the JDK where no earlier call has. Pass all hooks of a JDK class in one call. What a listener
     * throws comes out of the JDK's method.
     *
     * @throws IllegalStateException if this JVM cannot be patched; the message says why
     */
    public static void listen(Instrumentation instrumentation, Map<Hook, BiConsumer<Object, Object>> listeners) {
        try {
            Class<?> holder = holder(instrumentation);
            Set<Hook> unpatched = EnumSet.noneOf(Hook.class);
            for (Map.Entry<Hook, BiConsumer<Object, Object>> entry : listeners.entrySet()) {
                Field field = holder.getField(entry.getKey().name());
                @SuppressWarnings("unchecked")
                BiConsumer<Object, Object> earlier = (BiConsumer<Object, Object>) field.get(null);
                field.set(null, earlier == null ? entry.getValue() : earlier.andThen(entry.getValue()));
                if (earlier == null) {
                    unpatched.add(entry.getKey());
                }
            }
            patch(instrumentation, unpatched);
        } catch (ReflectiveOperationException | UnmodifiableClassException | IOException | LinkageError e) {
            throw new IllegalStateException(e.toString(), e);
        }
    }

    static Class<?> holder(Instrumentation instrumentation) throws ReflectiveOperationException {
        String name = HOLDER.replace('/', '.');
        try {
            return Class.forName(name, true, null);
        } catch (ClassNotFoundException e) {
            ClassWriter type = new ClassWriter(0);
            type.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, HOLDER, null, "java/lang/Object", null);
            int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
            for (Hook hook : Hook.values()) {
                type.visitField(access, hook.name(), Type.getDescriptor(BiConsumer.class), null, null);
            }
            type.visitField(access, ListingFilter.FIELD, Type.getDescriptor(BiFunction.class), null, null);
            for (String field : Arrays.asList(Probes.ENTER_INITIALIZER, Probes.ENTER_SET_UP, Probes.LEAVE)) {
                type.visitField(access, field, Type.getDescriptor(IntConsumer.class), null, null);
            }
            return Modules.defineInJavaLang(instrumentation, name, type.toByteArray());
        }
    }

    /**
     * Adds the class {@code java.lang.KitFlags}, and returns its array. The array is a constant, so a probe needs no
     * bounds check.
     */
    static boolean[] flags(Instrumentation instrumentation, int count) throws ReflectiveOperationException {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL;
        type.visit(Opcodes.V1_8, access, FLAGS, null, "java/lang/Object", null);
        type.visitField(access | Opcodes.ACC_STATIC, Probes.USED, "[Z", null, null);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        code.visitLdcInsn(count);
        code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_BOOLEAN);
        code.visitFieldInsn(Opcodes.PUTSTATIC, FLAGS, Probes.USED, "[Z");
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        return (boolean[]) Modules.defineInJavaLang(instrumentation, FLAGS.replace('/', '.'), type.toByteArray())
                .getField(Probes.USED)
                .get(null);
    }

    private static void patch(Instrumentation instrumentation, Set<Hook> hooks)
            throws IOException, ClassNotFoundException, UnmodifiableClassException {
        Map<String, List<Site>> byClass = new LinkedHashMap<>();
        Set<Site> unmatched = new LinkedHashSet<>();
        for (Site site : Sites.ofThisJvm()) {
            if (hooks.contains(site.hook)) {
                unmatched.add(site);
                for (String name : site.classNames) {
                    byClass.putIfAbsent(name, new ArrayList<>());
                    byClass.get(name).add(site);
                }
            }
        }
        List<ClassDefinition> patched = new ArrayList<>();
        for (Map.Entry<String, List<Site>> entry : byClass.entrySet()) {
            Class<?> type = Class.forName(entry.getKey());
            try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
                patched.add(
                        new ClassDefinition(type, SitePatcher.patch(new ClassReader(in), entry.getValue(), unmatched)));
            }
        }
        if (!unmatched.isEmpty()) {
            throw new IllegalStateException(
                    "this JDK has no method " + unmatched.iterator().next());
        }
        instrumentation.redefineClasses(patched.toArray(new ClassDefinition[0]));
    }
}
