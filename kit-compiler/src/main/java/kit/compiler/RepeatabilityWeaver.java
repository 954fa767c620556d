package kit.compiler;

import kit.api.internal.Repeatability;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes a build class tell {@link Repeatability} before each call that {@link RepeatableCalls} does not list. The JDK
 * cannot be patched for this, since the clock is a native method.
 */
final class RepeatabilityWeaver extends ClassVisitor {
    private RepeatabilityWeaver(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    static byte[] weave(String name, byte[] classFile) {
        try {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(classFile).accept(new RepeatabilityWeaver(writer), 0);
            return writer.toByteArray();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            Repeatability.broken("uses the class " + name + ", which kit cannot instrument");
            throw e;
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
        if ((access & Opcodes.ACC_NATIVE) != 0) {
            Repeatability.broken("uses a class with the native method " + name);
        }
        return new Calls(next);
    }

    private static final class Calls extends MethodVisitor {
        Calls(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        private void announce(String owner, String name, String descriptor) {
            if (!RepeatableCalls.include(owner, name, descriptor)) {
                String type = owner.substring(owner.lastIndexOf('/') + 1);
                super.visitLdcInsn(name.equals("<init>") ? "new " + type : type + "." + name);
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC, LineWeaver.CALL_SITES, "unrepeatable", "(Ljava/lang/String;)V", false);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            announce(owner, name, descriptor);
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        /** Making a method reference counts as calling it. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    announce(target.getOwner(), target.getName(), target.getDesc());
                }
            }
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + 1, locals);
        }
    }
}
