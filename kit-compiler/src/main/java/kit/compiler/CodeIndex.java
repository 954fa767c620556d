package kit.compiler;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What each method of some classes calls, constructs and reads, and a hash of it, taken from their bytecode. */
public final class CodeIndex {
    /** A field or method, with its class's binary name. A field's descriptor is empty. */
    public record Reference(String owner, String name, String descriptor) {}

    /**
     * What one method refers to.
     *
     * @param hash changes when the method or one of its lambdas does
     * @param annotated whether it has an annotation, by which a library may find it
     * @param classLiterals the classes that it names as {@code X.class}
     * @param isCallback whether code in another package can call it on an object of the class
     * @param boundCalls calls of static methods, constructors and super methods
     * @param virtualCalls calls whose target depends on the receiver
     */
    public record MethodUses(
            Reference method,
            String hash,
            boolean annotated,
            Set<String> classLiterals,
            boolean isCallback,
            Set<Reference> staticReads,
            Set<Reference> boundCalls,
            Set<Reference> virtualCalls) {}

    private final Map<String, List<MethodUses>> byClass = new TreeMap<>();
    private final Map<String, String> headerHashes = new TreeMap<>();

    /** Indexes class files, given by binary name. */
    public CodeIndex(Map<String, byte[]> classes) {
        classes.forEach((name, bytes) -> new ClassReader(bytes)
                .accept(new Indexer(name, new CodeHashes(bytes)), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
    }

    /** The methods of each class. */
    public Map<String, List<MethodUses>> byClass() {
        return byClass;
    }

    /** For each class, a hash of its supertypes, annotations and instance fields. */
    public Map<String, String> headerHashes() {
        return headerHashes;
    }

    private static Reference reference(String internalName, String name, String descriptor) {
        return new Reference(internalName.replace('/', '.'), name, descriptor);
    }

    private final class Indexer extends ClassVisitor {
        private final String owner;
        private final CodeHashes hashes;
        private final List<MethodUses> methods = new ArrayList<>();

        Indexer(String owner, CodeHashes hashes) {
            super(Opcodes.ASM9);
            this.owner = owner;
            this.hashes = hashes;
            headerHashes.put(owner, hashes.ofHeader());
            byClass.put(owner, methods);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            boolean isCallback = (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
                    && (access & Opcodes.ACC_STATIC) == 0
                    && !name.equals("<init>");
            Reference method = new Reference(owner, name, descriptor);
            return new Instructions(method, hashes.ofMethod(name, descriptor), isCallback, methods);
        }
    }

    private static final class Instructions extends MethodVisitor {
        private final Reference method;
        private final String hash;
        private final boolean isCallback;
        private final List<MethodUses> results;
        private final Set<String> classLiterals = new LinkedHashSet<>();
        private final Set<Reference> staticReads = new LinkedHashSet<>();
        private final Set<Reference> boundCalls = new LinkedHashSet<>();
        private final Set<Reference> virtualCalls = new LinkedHashSet<>();
        private boolean annotated;

        Instructions(Reference method, String hash, boolean isCallback, List<MethodUses> results) {
            super(Opcodes.ASM9);
            this.method = method;
            this.hash = hash;
            this.isCallback = isCallback;
            this.results = results;
        }

        @Override
        public void visitEnd() {
            results.add(new MethodUses(
                    method, hash, annotated, classLiterals, isCallback, staticReads, boundCalls, virtualCalls));
        }

        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            annotated |= visible;
            return null;
        }

        @Override
        public void visitLdcInsn(Object value) {
            if (value instanceof Type type) {
                classLiterals.add((type.getSort() == Type.ARRAY ? type.getElementType() : type).getClassName());
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETSTATIC) {
                staticReads.add(reference(owner, name, ""));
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
            (virtual ? virtualCalls : boundCalls).add(reference(owner, name, descriptor));
        }
    }
}
