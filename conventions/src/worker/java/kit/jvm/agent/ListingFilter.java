package kit.jvm.agent;

import java.io.File;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.DirectoryStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.spi.FileSystemProvider;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Leaves files out of every listing of a directory in this JVM. Code that knows such a file's name still reaches it. */
final class ListingFilter implements ClassFileTransformer {
    /** The holder's field. Its function gets the names or the filter of a listing, and the directory. */
    static final String FIELD = "LISTING";

    private static final String FUNCTION = Type.getInternalName(BiFunction.class);
    private static final String FILTER = Type.getInternalName(DirectoryStream.Filter.class);

    private ListingFilter() {}

    /** The last argument must call {@link JdkHooks#listen}, whose hook for listings makes the JVM apply the change. */
    static void install(Instrumentation instrumentation, Predicate<Path> hidden, Runnable patchJdk)
            throws ReflectiveOperationException {
        BiFunction<Object, Object, Object> function = (given, dir) -> {
            if (given instanceof String[]) {
                Path parent = ((File) dir).getAbsoluteFile().toPath();
                return Arrays.stream((String[]) given)
                        .filter(name -> !hides(hidden, parent, name))
                        .toArray(String[]::new);
            }
            @SuppressWarnings("unchecked")
            DirectoryStream.Filter<Path> own = (DirectoryStream.Filter<Path>) given;
            DirectoryStream.Filter<Path> both =
                    path -> !hidden.test(path.toAbsolutePath().normalize()) && own.accept(path);
            return own == null ? null : both;
        };
        JdkHooks.holder(instrumentation).getField(FIELD).set(null, function);
        ListingFilter transformer = new ListingFilter();
        instrumentation.addTransformer(transformer);
        try {
            patchJdk.run();
        } finally {
            instrumentation.removeTransformer(transformer);
        }
    }

    private static boolean hides(Predicate<Path> hidden, Path dir, String name) {
        try {
            return hidden.test(dir.resolve(name).normalize());
        } catch (InvalidPathException e) {
            return false;
        }
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        if (redefined == null || (redefined != File.class && !FileSystemProvider.class.isAssignableFrom(redefined))) {
            return null;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(bytes)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String method, String descriptor, String signature, String[] thrown) {
                                return new Calls(
                                        super.visitMethod(access, method, descriptor, signature, thrown),
                                        method.equals("newDirectoryStream"));
                            }
                        },
                        0);
        return writer.toByteArray();
    }

    private static final class Calls extends MethodVisitor {
        private final boolean opensStream;

        Calls(MethodVisitor next, boolean opensStream) {
            super(Opcodes.ASM9, next);
            this.opensStream = opensStream;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (opensStream) {
                mv.visitVarInsn(Opcodes.ALOAD, 2);
                replaceTop(1, FILTER);
                mv.visitVarInsn(Opcodes.ASTORE, 2);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            if (owner.equals("java/io/FileSystem") && name.equals("list")) {
                replaceTop(0, "[Ljava/lang/String;");
            }
        }

        private void replaceTop(int directorySlot, String type) {
            mv.visitFieldInsn(Opcodes.GETSTATIC, JdkHooks.HOLDER, FIELD, "L" + FUNCTION + ";");
            mv.visitInsn(Opcodes.SWAP);
            mv.visitVarInsn(Opcodes.ALOAD, directorySlot);
            mv.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE,
                    FUNCTION,
                    "apply",
                    "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
                    true);
            mv.visitTypeInsn(Opcodes.CHECKCAST, type);
        }
    }
}
