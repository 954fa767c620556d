package kit.jvm.agent;

import java.util.BitSet;
import java.util.OptionalInt;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Adds probes to one class of the project. A probe sets a class's flag in {@code KitFlags.USED}. Each method has one for
 * its own class, and one before each instruction that depends on another class without running its code. No member is
 * added, so reflection sees the class as it was.
 */
final class Probes extends ClassVisitor {
    static final String USED = "USED";
    static final String ENTER_INITIALIZER = "ENTER_INITIALIZER";
    static final String ENTER_SET_UP = "ENTER_SET_UP";
    static final String LEAVE = "LEAVE";
    private static final String EXTENSION_CONTEXT = "org/junit/jupiter/api/extension/ExtensionContext";
    private static final int OPERANDS = 3;

    private final ProjectClasses classes;
    private final int id;
    private final BitSet implied;
    /** Null if the class file is too old to name a class in a constant. */
    private Type self;

    private boolean hasStaticState;
    private boolean usesSharedStore;

    /** Adds to {@code implied} the supertypes and annotations, which count wherever the class does. */
    Probes(ClassVisitor next, ProjectClasses classes, int id, BitSet implied) {
        super(Opcodes.ASM9, next);
        this.classes = classes;
        this.id = id;
        this.implied = implied;
    }

    /** Whether the class has a static field that is no constant. */
    boolean hasStaticState() {
        return hasStaticState;
    }

    /** Whether the class reaches JUnit's store for all test classes, where an extension keeps what they share. */
    boolean usesSharedStore() {
        return usesSharedStore;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        self = (version & 0xFFFF) >= Opcodes.V1_5 ? Type.getObjectType(name) : null;
        if (parent != null) {
            imply(Type.getObjectType(parent));
        }
        for (String implemented : interfaces) {
            imply(Type.getObjectType(implemented));
        }
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return annotation(descriptor, super.visitAnnotation(descriptor, visible));
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        hasStaticState |=
                value == null && (access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_STATIC;
        return new FieldVisitor(Opcodes.ASM9, super.visitField(access, name, descriptor, signature, value)) {
            @Override
            public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return annotation(annotation, super.visitAnnotation(annotation, visible));
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        boolean plainStatic = (access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_STATIC;
        String enter = name.equals("<clinit>")
                ? ENTER_INITIALIZER
                : classes.isInTestSources(id) && (plainStatic || name.equals("<init>")) ? ENTER_SET_UP : null;
        return new Code(super.visitMethod(access, name, descriptor, signature, thrown), enter);
    }

    private OptionalInt idOf(Type type) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        return element.getSort() == Type.OBJECT ? classes.idOf(element.getClassName()) : OptionalInt.empty();
    }

    private void imply(Type type) {
        OptionalInt other = idOf(type);
        if (other.isPresent()) {
            implied.set(other.getAsInt());
        }
    }

    private AnnotationVisitor annotation(String descriptor, AnnotationVisitor next) {
        imply(Type.getType(descriptor));
        return new Values(next);
    }

    /** The JDK parses an annotation once, so the classes in its values are looked up for the first test only. */
    private final class Values extends AnnotationVisitor {
        Values(AnnotationVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visit(String name, Object value) {
            if (value instanceof Type) {
                imply((Type) value);
            }
            super.visit(name, value);
        }

        @Override
        public void visitEnum(String name, String descriptor, String value) {
            imply(Type.getType(descriptor));
            super.visitEnum(name, descriptor, value);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String name, String descriptor) {
            return annotation(descriptor, super.visitAnnotation(name, descriptor));
        }

        @Override
        public AnnotationVisitor visitArray(String name) {
            return new Values(super.visitArray(name));
        }
    }

    private final class Code extends MethodVisitor {
        /** The field to call as the method begins, if its uses are recorded apart. */
        private final String enter;
        /** The classes probed since the last place that a jump can lead to. */
        private final BitSet probed = new BitSet();

        Code(MethodVisitor next, String enter) {
            super(Opcodes.ASM9, next);
            this.enter = enter;
        }

        @Override
        public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            return annotation(descriptor, super.visitAnnotation(descriptor, visible));
        }

        @Override
        public AnnotationVisitor visitParameterAnnotation(int parameter, String descriptor, boolean visible) {
            return annotation(descriptor, super.visitParameterAnnotation(parameter, descriptor, visible));
        }

        @Override
        public AnnotationVisitor visitAnnotationDefault() {
            return new Values(super.visitAnnotationDefault());
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (enter != null) {
                call(enter);
            }
            setFlag(id);
        }

        @Override
        public void visitLabel(Label label) {
            probed.clear();
            super.visitLabel(label);
        }

        @Override
        public void visitInsn(int opcode) {
            if (enter != null && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                call(LEAVE);
                if (enter.equals(ENTER_INITIALIZER) && hasStaticState && self != null) {
                    reportInitialized();
                }
            }
            super.visitInsn(opcode);
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
            if (type != null) {
                imply(Type.getObjectType(type));
            }
            super.visitTryCatchBlock(start, end, handler, type);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            probe(Type.getObjectType(owner));
            super.visitFieldInsn(opcode, owner, name, descriptor);
        }

        /** A static method may be inherited, and an interface's may be that of a proxy or lambda. */
        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            usesSharedStore |= owner.equals(EXTENSION_CONTEXT)
                    && (name.equals("getRoot") || (name.equals("getStore") && descriptor.contains("StoreScope")));
            if (opcode != Opcodes.INVOKESPECIAL) {
                probe(Type.getObjectType(owner));
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        /**
         * Adds no probe before {@code NEW}: stack map frames name a new object by that instruction's offset, and the
         * constructor has a probe anyway.
         */
        @Override
        public void visitTypeInsn(int opcode, String type) {
            if (opcode != Opcodes.NEW) {
                probe(Type.getObjectType(type));
            }
            super.visitTypeInsn(opcode, type);
        }

        @Override
        public void visitLdcInsn(Object value) {
            probeConstant(value);
            super.visitLdcInsn(value);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            probe(Type.getReturnType(descriptor));
            for (Object argument : arguments) {
                probeConstant(argument);
            }
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        }

        private void probeConstant(Object constant) {
            if (constant instanceof Type) {
                probe((Type) constant);
            } else if (constant instanceof Handle) {
                probe(Type.getObjectType(((Handle) constant).getOwner()));
            }
        }

        private void probe(Type type) {
            int other = idOf(type).orElse(id);
            if (other != id && !probed.get(other)) {
                probed.set(other);
                setFlag(other);
            }
        }

        private void setFlag(int classId) {
            mv.visitFieldInsn(Opcodes.GETSTATIC, JdkHooks.FLAGS, USED, "[Z");
            push(classId);
            mv.visitInsn(Opcodes.ICONST_1);
            mv.visitInsn(Opcodes.BASTORE);
        }

        private void call(String field) {
            mv.visitFieldInsn(Opcodes.GETSTATIC, JdkHooks.HOLDER, field, "Ljava/util/function/IntConsumer;");
            push(id);
            mv.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/util/function/IntConsumer", "accept", "(I)V", true);
        }

        private void reportInitialized() {
            SitePatcher.pushListener(mv, Hook.INITIALIZED);
            mv.visitLdcInsn(self);
            mv.visitInsn(Opcodes.ACONST_NULL);
            SitePatcher.callListener(mv);
        }

        private void push(int number) {
            if (number <= Short.MAX_VALUE) {
                mv.visitIntInsn(Opcodes.SIPUSH, number);
            } else {
                mv.visitLdcInsn(number);
            }
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + OPERANDS, locals);
        }
    }
}
