package kit.jvm.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Adds the calls to the hooks to one class. The added code has no branch, so the stack map frames stay valid. */
final class SitePatcher extends ClassVisitor {
    private static final int OPERANDS = 3;

    private final List<Site> sites;
    private final Set<Site> unmatched;

    private SitePatcher(ClassVisitor next, List<Site> sites, Set<Site> unmatched) {
        super(Opcodes.ASM9, next);
        this.sites = sites;
        this.unmatched = unmatched;
    }

    /** Removes from {@code unmatched} each site that it finds a method for. */
    static byte[] patch(ClassReader original, List<Site> sites, Set<Site> unmatched) {
        ClassWriter writer = new ClassWriter(original, 0);
        original.accept(new SitePatcher(writer, sites, unmatched), 0);
        return writer.toByteArray();
    }

    static void pushListener(MethodVisitor code, Hook hook) {
        code.visitFieldInsn(Opcodes.GETSTATIC, JdkHooks.HOLDER, hook.name(), "Ljava/util/function/BiConsumer;");
    }

    /** The listener and its two values must be on the stack. */
    static void callListener(MethodVisitor code) {
        code.visitMethodInsn(
                Opcodes.INVOKEINTERFACE,
                "java/util/function/BiConsumer",
                "accept",
                "(Ljava/lang/Object;Ljava/lang/Object;)V",
                true);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, thrown);
        List<Site> here = new ArrayList<>();
        for (Site site : sites) {
            if (site.matches(name, descriptor) && (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0) {
                here.add(site);
                unmatched.remove(site);
            }
        }
        return here.isEmpty() ? next : new Calls(next, here, (access & Opcodes.ACC_STATIC) != 0, descriptor);
    }

    private static final class Calls extends MethodVisitor {
        private final List<Site> sites;
        private final int firstSlot;
        private final Type[] parameters;

        Calls(MethodVisitor next, List<Site> sites, boolean isStatic, String descriptor) {
            super(Opcodes.ASM9, next);
            this.sites = sites;
            firstSlot = isStatic ? 0 : 1;
            parameters = Type.getArgumentTypes(descriptor);
        }

        @Override
        public void visitCode() {
            super.visitCode();
            callHooks(false);
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                callHooks(true);
            }
            super.visitInsn(opcode);
        }

        private void callHooks(boolean atReturn) {
            for (Site site : sites) {
                if (site.atReturn == atReturn) {
                    if (site.first == Site.Value.RESULT) {
                        mv.visitInsn(Opcodes.DUP);
                    }
                    pushListener(mv, site.hook);
                    push(site.first);
                    push(site.second);
                    callListener(mv);
                }
            }
        }

        private void push(Site.Value value) {
            if (value == Site.Value.NONE) {
                mv.visitInsn(Opcodes.ACONST_NULL);
            } else if (value == Site.Value.RESULT) {
                mv.visitInsn(Opcodes.SWAP);
            } else if (value == Site.Value.THIS) {
                mv.visitVarInsn(Opcodes.ALOAD, 0);
            } else if (value == Site.Value.PATH_FIELD) {
                mv.visitVarInsn(Opcodes.ALOAD, 0);
                mv.visitFieldInsn(Opcodes.GETFIELD, "java/io/File", "path", "Ljava/lang/String;");
            } else {
                int index = value == Site.Value.FIRST_PARAMETER ? 0 : 1;
                mv.visitVarInsn(parameters[index].getOpcode(Opcodes.ILOAD), firstSlot + index);
                if (parameters[index].getSort() != Type.OBJECT) {
                    String box = parameters[index].equals(Type.INT_TYPE) ? "java/lang/Integer" : "java/lang/Boolean";
                    mv.visitMethodInsn(
                            Opcodes.INVOKESTATIC, box, "valueOf", "(" + parameters[index] + ")L" + box + ";", false);
                }
            }
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + OPERANDS, locals);
        }
    }
}
