package kit.jvm.testing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The parts of a class file that tell whether it has tests. Types have their internal names. */
final class ClassShape extends ClassVisitor {
    /** The annotations on the class and on its members. */
    final Set<String> annotations = new LinkedHashSet<>();

    final List<String> supertypes = new ArrayList<>();
    final List<String> methods = new ArrayList<>();

    /** The member classes that are not static. */
    final List<String> innerClasses = new ArrayList<>();

    /** False for abstract, local and anonymous classes, which no engine runs. */
    boolean runnable = true;

    /** The class around it, if it is a member class that is not static; otherwise empty. */
    String outerClass = "";

    private String ownName = "";

    private ClassShape() {
        super(Opcodes.ASM9);
    }

    static ClassShape of(byte[] classFile) {
        ClassShape shape = new ClassShape();
        new ClassReader(classFile).accept(shape, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return shape;
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String parent,
            String[] interfaces) {
        ownName = name;
        runnable = (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_SYNTHETIC)) == 0;
        if (parent != null) {
            supertypes.add(parent);
        }
        supertypes.addAll(List.of(interfaces));
    }

    @Override
    public void visitOuterClass(String owner, @Nullable String name, @Nullable String descriptor) {
        runnable = false;
    }

    @Override
    public void visitInnerClass(String name, @Nullable String outer, @Nullable String simpleName, int access) {
        if (outer != null && (access & Opcodes.ACC_STATIC) == 0) {
            if (outer.equals(ownName)) {
                innerClasses.add(name);
            } else if (name.equals(ownName)) {
                outerClass = outer;
            }
        }
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        annotations.add(Type.getType(descriptor).getInternalName());
        return null;
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        return new FieldVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return ClassShape.this.visitAnnotation(annotation, visible);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        methods.add(name);
        if (name.equals("suite") && descriptor.equals("()Ljunit/framework/Test;")) {
            // JUnit 3's way to say what @RunWith does.
            annotations.add("org/junit/runner/RunWith");
        }
        return new MethodVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return ClassShape.this.visitAnnotation(annotation, visible);
            }
        };
    }
}
