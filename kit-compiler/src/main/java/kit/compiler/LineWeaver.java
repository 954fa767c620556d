package kit.compiler;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes a build class tell kit its current line number around the most common calls that record a line. A stack walk
 * gives the same answer, but costs a quarter of the time of a build with many small tasks.
 */
final class LineWeaver extends ClassVisitor {
    static final String CALL_SITES = "kit/compiler/guard/CallSites";

    /** The methods whose calls are instrumented. None runs the build's code before it has recorded the line. */
    private static final Set<String> ANNOUNCED = Set.of("register", "set", "add", "put", "from", "dependsOn");

    private Type type = Type.VOID_TYPE;
    private @Nullable String source;

    private LineWeaver(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    static byte[] weave(byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(classFile).accept(new LineWeaver(writer), 0);
        try {
            return writer.toByteArray();
        } catch (MethodTooLargeException e) {
            return classFile;
        }
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        type = Type.getObjectType(name);
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public void visitSource(String file, String debug) {
        source = file;
        super.visitSource(file, debug);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        return new Calls(super.visitMethod(access, name, descriptor, signature, exceptions));
    }

    private final class Calls extends MethodVisitor {
        private static final int OPERANDS = 3;

        private int line;

        Calls(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
            super.visitLineNumber(number, start);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            boolean announce = source != null && owner.startsWith("kit/api/") && ANNOUNCED.contains(name);
            if (announce) {
                super.visitLdcInsn(type);
                super.visitLdcInsn(source);
                super.visitLdcInsn(line);
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC, CALL_SITES, "enter", "(Ljava/lang/Class;Ljava/lang/String;I)V", false);
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            if (announce) {
                super.visitMethodInsn(Opcodes.INVOKESTATIC, CALL_SITES, "leave", "()V", false);
            }
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + OPERANDS, locals);
        }
    }
}
