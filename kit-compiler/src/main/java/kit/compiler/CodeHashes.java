package kit.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Hashes each method of one class, and the class without its methods. A method's hash depends on nothing else in the
 * class file. javac numbers lambdas through the whole class, so a lambda counts by its body and not by its name.
 */
final class CodeHashes extends ClassVisitor {
    private static final String LAMBDA = "lambda$";

    /** A class file with just one method, and the lambdas that the method makes, in order. */
    private record Body(ClassWriter file, List<String> lambdas) {}

    private final ClassWriter header;
    private final Map<String, Body> bodies = new HashMap<>();
    private final Map<String, String> hashes = new HashMap<>();

    CodeHashes(byte[] classFile) {
        this(classFile, new ClassWriter(0));
    }

    private CodeHashes(byte[] classFile, ClassWriter header) {
        super(Opcodes.ASM9, header);
        this.header = header;
        new ClassReader(classFile).accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }

    /** The supertypes, annotations and instance fields. */
    String ofHeader() {
        return new Digests().add(header.toByteArray()).hex();
    }

    String ofMethod(String name, String descriptor) {
        String known = hashes.get(name + descriptor);
        if (known == null) {
            // A placeholder stops endless recursion: a lambda from another compiler could create itself.
            hashes.put(name + descriptor, "");
            Body body = bodies.get(name + descriptor);
            Digests digest =
                    new Digests().add(body == null ? new byte[0] : body.file().toByteArray());
            for (String lambda : body == null ? List.<String>of() : body.lambdas()) {
                digest.add(ofMethod(lambda.substring(0, lambda.indexOf('(')), lambda.substring(lambda.indexOf('('))));
            }
            known = digest.hex();
            hashes.put(name + descriptor, known);
        }
        return known;
    }

    @Override
    public void visitInnerClass(String name, String outer, String simpleName, int access) {
        // A new nested class changes nothing for code that does not name it.
    }

    @Override
    public void visitNestMember(String member) {
        // As above.
    }

    @Override
    public void visitOuterClass(String owner, String method, String descriptor) {
        // The enclosing method may be a numbered lambda.
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object value) {
        return (access & Opcodes.ACC_STATIC) == 0 ? super.visitField(access, name, descriptor, signature, value) : null;
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        Body body = new Body(new ClassWriter(0), new ArrayList<>());
        bodies.put(name + descriptor, body);
        body.file().visit(Opcodes.V17, 0, "Method", null, "java/lang/Object", null);
        String stable = name.startsWith(LAMBDA) ? LAMBDA : name;
        return new MethodVisitor(Opcodes.ASM9, body.file().visitMethod(access, stable, descriptor, signature, thrown)) {
            @Override
            public void visitInvokeDynamicInsn(String called, String type, Handle bootstrap, Object... arguments) {
                Object[] constants = arguments.clone();
                for (int i = 0; i < constants.length; i++) {
                    if (constants[i] instanceof Handle target
                            && target.getName().startsWith(LAMBDA)) {
                        body.lambdas().add(target.getName() + target.getDesc());
                        constants[i] = Type.getMethodType(target.getDesc());
                    }
                }
                super.visitInvokeDynamicInsn(called, type, bootstrap, constants);
            }
        };
    }
}
