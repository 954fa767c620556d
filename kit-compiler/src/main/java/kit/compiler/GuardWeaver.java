package kit.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites build classes in two ways. Calls that would act on the resident process as a whole go to static methods
 * of the same name in a guard class instead. And lambdas become serializable, which is the one way to ask a lambda which code it is.
 */
final class GuardWeaver extends ClassVisitor {
    private static final String FACTORY = "java/lang/invoke/LambdaMetafactory";
    private static final Handle SERIALIZABLE_FACTORY = new Handle(
            Opcodes.H_INVOKESTATIC,
            FACTORY,
            "altMetafactory",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)"
                    + "Ljava/lang/invoke/CallSite;",
            false);
    private static final Set<String> GUARDED = Set.of(
            "java/lang/System.exit",
            "java/lang/Runtime.exit",
            "java/lang/Runtime.halt",
            "java/lang/Runtime.exec",
            "java/lang/ProcessBuilder.start");

    private final String guards;
    private final boolean markLambdas;

    private GuardWeaver(ClassVisitor next, Class<?> guards, boolean markLambdas) {
        super(Opcodes.ASM9, next);
        this.guards = Type.getInternalName(guards);
        this.markLambdas = markLambdas;
    }

    static byte[] weave(byte[] classFile, Class<?> guards, boolean markLambdas) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(classFile).accept(new GuardWeaver(writer, guards, markLambdas), 0);
        return writer.toByteArray();
    }

    /**
     * Weaves a class from a jar; empty if it needs no change, as most do. Lambdas are rewritten only in classes that
     * refer to kit, since no other class can pass one to kit.
     */
    static Optional<byte[]> weaveIfNeeded(byte[] classFile, Class<?> guards) {
        boolean knowsKit = ApiReferences.mentionsKit(classFile);
        String text = new String(classFile, ISO_8859_1);
        boolean guarded = GUARDED.stream()
                .map(call -> call.split("\\.", -1))
                .anyMatch(call -> text.contains(constant(call[0])) && text.contains(constant(call[1])));
        try {
            return guarded || knowsKit ? Optional.of(weave(classFile, guards, knowsKit)) : Optional.empty();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty(); // It is damaged or for a later Java, and the JVM will say so if it is ever loaded.
        }
    }

    /** A short name as the constant pool encodes it: two bytes of length, then the name. */
    private static String constant(String name) {
        return "\0" + (char) name.length() + name;
    }

    static byte[] withoutDebugInformation(byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(classFile).accept(writer, ClassReader.SKIP_DEBUG);
        return writer.toByteArray();
    }

    /** A guard is static, and takes the receiver first. */
    private static String guardDescriptor(boolean isStatic, String owner, String descriptor) {
        return isStatic ? descriptor : "(L" + owner + ";" + descriptor.substring(1);
    }

    private Object guarded(Object constant) {
        if (constant instanceof Handle method && GUARDED.contains(method.getOwner() + "." + method.getName())) {
            String descriptor =
                    guardDescriptor(method.getTag() == Opcodes.H_INVOKESTATIC, method.getOwner(), method.getDesc());
            return new Handle(Opcodes.H_INVOKESTATIC, guards, method.getName(), descriptor, false);
        }
        return constant;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        return new Calls(super.visitMethod(access, name, descriptor, signature, exceptions));
    }

    private final class Calls extends MethodVisitor {
        Calls(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (GUARDED.contains(owner + "." + name)) {
                String guard = guardDescriptor(opcode == Opcodes.INVOKESTATIC, owner, descriptor);
                super.visitMethodInsn(Opcodes.INVOKESTATIC, guards, name, guard, false);
            } else {
                super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            List<Object> constants = new ArrayList<>(
                    Arrays.stream(arguments).map(GuardWeaver.this::guarded).toList());
            boolean mark = markLambdas && bootstrap.getOwner().equals(FACTORY);
            if (mark && bootstrap.getName().equals("metafactory")) {
                constants.add(LambdaMetafactory.FLAG_SERIALIZABLE);
            } else if (mark) {
                constants.set(3, (Integer) constants.get(3) | LambdaMetafactory.FLAG_SERIALIZABLE);
            }
            super.visitInvokeDynamicInsn(
                    name, descriptor, mark ? SERIALIZABLE_FACTORY : bootstrap, constants.toArray());
        }
    }
}
