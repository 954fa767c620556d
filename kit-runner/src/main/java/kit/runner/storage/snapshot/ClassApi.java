package kit.runner.storage.snapshot;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Hashes what javac reads of a class when no annotation processor runs: no method bodies or private members. */
public final class ClassApi extends ClassVisitor {
    private static final Set<String> WITHOUT_FIELDS = Set.of("java/lang/Object", "java/lang/Record", "java/lang/Enum");

    private String self = "";
    private boolean local;
    private boolean inheritsFields;
    private boolean isFinal;

    private ClassApi(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    /**
     * {@link Hash#NONE} for a local or anonymous class. For a file that cannot be parsed, the hash of all its bytes.
     */
    public static Hash of(byte[] classFile) {
        try {
            ClassWriter writer = new ClassWriter(0);
            ClassApi api = new ClassApi(writer);
            new ClassReader(classFile).accept(api, ClassReader.SKIP_FRAMES);
            return api.local ? Hash.NONE : Hasher.of(writer.toByteArray());
        } catch (RuntimeException e) {
            return Hasher.of(classFile);
        }
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        self = name;
        isFinal = (access & Opcodes.ACC_FINAL) != 0;
        inheritsFields = interfaces.length > 0 || (superName != null && !WITHOUT_FIELDS.contains(superName));
        super.visit(version, access, name, signature, superName, interfaces);
    }

    @Override
    public void visitOuterClass(String owner, String name, String descriptor) {
        local = true;
    }

    @Override
    public void visitNestMember(String member) {}

    /** The table also lists every nested class that a method body mentions. */
    @Override
    public void visitInnerClass(String name, String outerName, String innerName, int access) {
        if (name.equals(self) || self.equals(outerName)) {
            super.visitInnerClass(name, outerName, innerName, access);
        }
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object value) {
        if (!isHidden(access)) {
            return super.visitField(access, name, descriptor, signature, value);
        }
        // A private field hides an inherited field of the same name from other classes, so its name is part of the
        // API.
        if (inheritsFields && (access & Opcodes.ACC_SYNTHETIC) == 0) {
            super.visitField(Opcodes.ACC_PRIVATE, name, "I", null, null);
        }
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        boolean hidden = (isHidden(access) && (access & Opcodes.ACC_BRIDGE) == 0) || name.equals("<clinit>");
        if (hidden) {
            return null;
        }
        boolean namesAreCopied = !isFinal && (access & Opcodes.ACC_STATIC) == 0;
        return new WithoutCode(
                super.visitMethod(access, name, descriptor, signature, exceptions),
                namesAreCopied ? Type.getArgumentsAndReturnSizes(descriptor) >> 2 : 0);
    }

    private static boolean isHidden(int access) {
        return (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) != 0;
    }

    /**
     * Passes on all of a method but its code. Of that it keeps the parameters' debug names: with {@code -parameters}, javac
     * copies them into a subclass's bridge methods and an anonymous class's constructor.
     */
    private static final class WithoutCode extends MethodVisitor {
        private final int parameterSlots;
        private final MethodVisitor target;

        WithoutCode(MethodVisitor target, int parameterSlots) {
            super(Opcodes.ASM9, target);
            this.target = target;
            this.parameterSlots = parameterSlots;
        }

        @Override
        public void visitCode() {
            // The reader visits annotations and attributes before the code.
            mv = null;
        }

        @Override
        public void visitLocalVariable(
                String name, String descriptor, String signature, Label start, Label end, int index) {
            if (index < parameterSlots) {
                target.visitParameter(name, index);
            }
        }
    }
}
