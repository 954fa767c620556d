package kit.compiler;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What each method of some classes calls, constructs and reads, taken from their bytecode. */
public final class CodeIndex {
    /** A field or method, with its class's binary name. A field's descriptor is empty. */
    public record Reference(String owner, String name, String descriptor) {}

    /**
     * What one method refers to.
     *
     * @param isCallback whether code in another package can call it on an object of the class
     * @param boundCalls calls of static methods, constructors and super methods
     * @param virtualCalls calls whose target depends on the receiver
     */
    public record MethodUses(
            Reference method,
            boolean isCallback,
            Set<Reference> staticReads,
            Set<Reference> boundCalls,
            Set<Reference> virtualCalls) {}

    private final Map<String, List<MethodUses>> byClass = new TreeMap<>();
    private boolean hasStaticState;

    /** Indexes class files, given by binary name. */
    public CodeIndex(Map<String, byte[]> classes) {
        classes.forEach((name, bytes) ->
                new ClassReader(bytes).accept(new Indexer(name), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
    }

    /** The methods of each class. */
    public Map<String, List<MethodUses>> byClass() {
        return byClass;
    }

    /** Whether any class has a static field that is not a compile-time constant. */
    public boolean hasStaticState() {
        return hasStaticState;
    }

    private static Reference reference(String internalName, String name, String descriptor) {
        return new Reference(internalName.replace('/', '.'), name, descriptor);
    }

    private final class Indexer extends ClassVisitor {
        private final String owner;
        private final List<MethodUses> methods = new ArrayList<>();

        Indexer(String owner) {
            super(Opcodes.ASM9);
            this.owner = owner;
            byClass.put(owner, methods);
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String name, String descriptor, String signature, @Nullable Object constant) {
            hasStaticState |=
                    (access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_STATIC && constant == null;
            return null;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodUses uses = new MethodUses(
                    new Reference(owner, name, descriptor),
                    (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
                            && (access & Opcodes.ACC_STATIC) == 0
                            && !name.equals("<init>"),
                    new LinkedHashSet<>(),
                    new LinkedHashSet<>(),
                    new LinkedHashSet<>());
            methods.add(uses);
            return new Instructions(uses);
        }
    }

    private static final class Instructions extends MethodVisitor {
        private final MethodUses uses;

        Instructions(MethodUses uses) {
            super(Opcodes.ASM9);
            this.uses = uses;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETSTATIC) {
                uses.staticReads().add(reference(owner, name, ""));
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            call(opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE, owner, name, descriptor);
        }

        /** A lambda or method reference that the method makes counts as called. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                    call(
                            target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE,
                            target.getOwner(),
                            target.getName(),
                            target.getDesc());
                }
            }
        }

        private void call(boolean virtual, String owner, String name, String descriptor) {
            (virtual ? uses.virtualCalls() : uses.boundCalls()).add(reference(owner, name, descriptor));
        }
    }
}
