package kit.jvm.compile;

import com.google.common.hash.Hashing;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import kit.api.format.CountedLists;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;

/**
 * A class's API as hashes. The header's hash affects every source that uses the class. Each member name has a hash
 * that affects only the sources that mention the name. Constructors are filed under the class's simple name.
 */
record ClassSummary(long header, Map<Integer, Long> members) {
    /** Null without bytes, and for a class that no other file can name. */
    static @Nullable ClassSummary of(byte @Nullable [] classFile) {
        if (classFile == null) {
            return null;
        }
        return UnreadableClass.guard(() -> {
            Reader reader = new Reader();
            // The code is read for its table of local variables, where javac finds parameter names.
            new ClassReader(classFile).accept(reader, ClassReader.SKIP_FRAMES);
            return reader.hidden ? null : reader.summary();
        });
    }

    static long hash(CharSequence text) {
        return Hashing.murmur3_128().hashUnencodedChars(text).asLong();
    }

    void write(DataOutputStream out) throws IOException {
        out.writeLong(header);
        CountedLists.write(out, members.entrySet(), member -> {
            out.writeInt(member.getKey());
            out.writeLong(member.getValue());
        });
    }

    static ClassSummary read(DataInputStream in) throws IOException {
        long header = in.readLong();
        Map<Integer, Long> members = new TreeMap<>();
        CountedLists.readEach(in, () -> members.put(in.readInt(), in.readLong()));
        return new ClassSummary(header, members);
    }

    private static StringBuilder note(StringBuilder text, @Nullable Object... parts) {
        return text.append(Arrays.deepToString(parts));
    }

    private static final class Reader extends ClassVisitor {
        private static final Set<String> OF_OBJECT = Set.of("equals", "hashCode", "toString");

        private final StringBuilder header = new StringBuilder();
        private final Map<Integer, StringBuilder> members = new TreeMap<>();
        private final Set<String> abstractNames = new TreeSet<>();
        private final Set<String> defaultNames = new TreeSet<>();
        private String self = "";
        private String simpleName = "";
        private int flags;
        private boolean extendsInterfaces;
        private boolean hidden;

        Reader() {
            super(Opcodes.ASM9);
        }

        ClassSummary summary() {
            // Whether an interface is functional, and with which method, decides between overloads that are never
            // named.
            if ((flags & Opcodes.ACC_ANNOTATION) != 0) {
                members.values().forEach(header::append);
            } else if ((flags & Opcodes.ACC_INTERFACE) != 0 && abstractNames.size() <= 1) {
                note(header, "functional", extendsInterfaces ? defaultNames : null);
                abstractNames.forEach(name -> header.append(member(name)));
            }
            Map<Integer, Long> hashes = new TreeMap<>();
            members.forEach((name, text) -> hashes.put(name, hash(text)));
            return new ClassSummary(hash(header), hashes);
        }

        private StringBuilder member(String name) {
            return members.computeIfAbsent(name.hashCode(), unused -> new StringBuilder());
        }

        @Override
        public void visit(
                int version, int access, String name, String signature, String superName, String[] interfaces) {
            self = name;
            simpleName = name.substring(name.lastIndexOf('/') + 1);
            flags = access;
            extendsInterfaces = interfaces.length > 0;
            hidden = (access & Opcodes.ACC_SYNTHETIC) != 0;
            note(header, version, access, signature, superName, interfaces);
        }

        /** javac warns of a class that is used outside a source file of another name. */
        @Override
        public void visitSource(String source, String debug) {
            note(header, source);
        }

        @Override
        public void visitOuterClass(String owner, String name, String descriptor) {
            hidden = true;
        }

        @Override
        public void visitPermittedSubclass(String name) {
            note(header, "permits", name);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            return new Annotation(header, descriptor);
        }

        @Override
        public void visitInnerClass(String name, String outerName, String innerName, int access) {
            if (name.equals(self) && innerName != null) {
                simpleName = innerName;
                note(header, access, outerName);
            }
        }

        @Override
        public @Nullable RecordComponentVisitor visitRecordComponent(String name, String descriptor, String signature) {
            note(header, name, descriptor, signature);
            return null;
        }

        /** A private field counts, since it hides an inherited one. */
        @Override
        public @Nullable FieldVisitor visitField(
                int access, String name, String descriptor, String signature, Object value) {
            if ((access & Opcodes.ACC_SYNTHETIC) != 0) {
                return null;
            }
            StringBuilder text = note(
                    member(name),
                    name,
                    access,
                    descriptor,
                    signature,
                    value instanceof String constant ? constant.chars().toArray() : value);
            return new FieldVisitor(Opcodes.ASM9) {
                @Override
                public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                    return new Annotation(text, type);
                }
            };
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            if (((access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) != 0 && (access & Opcodes.ACC_BRIDGE) == 0)
                    || name.equals("<clinit>")) {
                return null;
            }
            if ((access & Opcodes.ACC_STATIC) == 0 && !OF_OBJECT.contains(name)) {
                ((access & Opcodes.ACC_ABSTRACT) == 0 ? defaultNames : abstractNames).add(name);
            }
            boolean constructor = name.equals("<init>");
            boolean inherited = !constructor && (access & Opcodes.ACC_STATIC) == 0;
            if (inherited) {
                // Method order decides the order of bridge methods in subclasses. No source mentions the name
                // "<order>", so only subclasses are affected.
                note(member("<order>"), name);
            }
            StringBuilder text =
                    note(member(constructor ? simpleName : name), name, access, descriptor, signature, exceptions);
            boolean namesAreCopied = (constructor || inherited) && (flags & Opcodes.ACC_FINAL) == 0;
            return new MethodReader(text, namesAreCopied ? Type.getArgumentsAndReturnSizes(descriptor) >> 2 : 0);
        }
    }

    /** javac copies annotations and parameter names to the bridge methods and constructors that it makes in subclasses. */
    private static final class MethodReader extends MethodVisitor {
        private final StringBuilder text;
        private final int parameterSlots;

        MethodReader(StringBuilder text, int parameterSlots) {
            super(Opcodes.ASM9);
            this.text = text;
            this.parameterSlots = parameterSlots;
        }

        @Override
        public void visitLocalVariable(
                String name, String descriptor, String signature, Label start, Label end, int index) {
            if (index < parameterSlots) {
                note(text, index, name);
            }
        }

        @Override
        public void visitParameter(String name, int access) {
            note(text, name, access);
        }

        @Override
        public AnnotationVisitor visitAnnotationDefault() {
            return new Annotation(text, "default");
        }

        @Override
        public AnnotationVisitor visitAnnotation(String type, boolean visible) {
            return new Annotation(text, type);
        }

        @Override
        public AnnotationVisitor visitParameterAnnotation(int index, String type, boolean visible) {
            return new Annotation(text, index + type);
        }

        @Override
        public AnnotationVisitor visitTypeAnnotation(int target, TypePath path, String type, boolean visible) {
            return new Annotation(text, target + " " + path + type);
        }
    }

    private static final class Annotation extends AnnotationVisitor {
        private final StringBuilder text;

        Annotation(StringBuilder text, String type) {
            super(Opcodes.ASM9);
            this.text = note(text, type);
        }

        @Override
        public void visit(String name, Object value) {
            note(text, name, value);
        }

        @Override
        public void visitEnum(String name, String type, String value) {
            note(text, name, type, value);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String name, String type) {
            return new Annotation(text, name + type);
        }

        @Override
        public AnnotationVisitor visitArray(String name) {
            return new Annotation(text, name + "[");
        }

        @Override
        public void visitEnd() {
            text.append(';');
        }
    }
}
