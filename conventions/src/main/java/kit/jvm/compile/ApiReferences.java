package kit.jvm.compile;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/**
 * Finds every class that a class's API mentions. These are the only ways by which javac can get from that class to
 * another, whichever rule of the language leads it there.
 */
final class ApiReferences extends ClassVisitor {
    private final Set<String> found = new HashSet<>();
    private String self = "";

    private ApiReferences() {
        super(Opcodes.ASM9);
    }

    /** Their binary names, without those of the {@code java} packages. */
    static Set<String> of(byte[] classFile) {
        return UnreadableClass.guard(() -> {
            ApiReferences references = new ApiReferences();
            new ClassReader(classFile).accept(references, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            return references.found;
        });
    }

    private void add(@Nullable String internalName) {
        if (internalName != null && !internalName.startsWith("java/")) {
            found.add(internalName.replace('/', '.'));
        }
    }

    private void addAll(String @Nullable [] internalNames) {
        for (String name : internalNames == null ? new String[0] : internalNames) {
            add(name);
        }
    }

    /** A descriptor is a signature too. */
    private void addTypesIn(@Nullable String signature, boolean isOneType) {
        if (signature != null && isOneType) {
            new SignatureReader(signature).acceptType(new Types());
        } else if (signature != null) {
            new SignatureReader(signature).accept(new Types());
        }
    }

    private static boolean isPrivate(int access) {
        return (access & Opcodes.ACC_PRIVATE) != 0;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        self = name;
        add(superName);
        addAll(interfaces);
        addTypesIn(signature, false);
    }

    @Override
    public void visitPermittedSubclass(String name) {
        add(name);
    }

    @Override
    public void visitInnerClass(String name, String outerName, String innerName, int access) {
        if (name.equals(self)) {
            add(outerName);
        }
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return new Values(descriptor);
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object value) {
        if (!isPrivate(access)) {
            addTypesIn(descriptor, true);
            addTypesIn(signature, true);
        }
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        if (isPrivate(access)) {
            return null;
        }
        addTypesIn(descriptor, false);
        addTypesIn(signature, false);
        addAll(exceptions);
        // javac copies a method's annotations to the bridge methods that it makes in subclasses.
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                return new Values(type);
            }

            @Override
            public AnnotationVisitor visitParameterAnnotation(int index, String type, boolean visible) {
                return new Values(type);
            }
        };
    }

    private final class Types extends SignatureVisitor {
        private String outer = "";

        Types() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitClassType(String name) {
            outer = name;
            add(name);
        }

        @Override
        public void visitInnerClassType(String name) {
            visitClassType(outer + '$' + name);
        }

        @Override
        public SignatureVisitor visitTypeArgument(char wildcard) {
            return new Types();
        }
    }

    private final class Values extends AnnotationVisitor {
        Values(String descriptor) {
            super(Opcodes.ASM9);
            addTypesIn(descriptor, true);
        }

        @Override
        public void visit(String name, Object value) {
            if (value instanceof Type type) {
                addTypesIn(type.getDescriptor(), true);
            }
        }

        @Override
        public void visitEnum(String name, String descriptor, String value) {
            addTypesIn(descriptor, true);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String name, String descriptor) {
            return new Values(descriptor);
        }

        @Override
        public AnnotationVisitor visitArray(String name) {
            return this;
        }
    }
}
