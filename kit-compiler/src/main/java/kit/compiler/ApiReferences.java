package kit.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** Finds what a class file needs of kit's API and this kit does not have. */
final class ApiReferences {
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    private ApiReferences() {}

    static boolean mentionsKit(byte[] classFile) {
        String text = new String(classFile, ISO_8859_1);
        return ApiClassLoader.PUBLIC.stream().anyMatch(name -> text.contains(name.replace('.', '/') + "/"));
    }

    /** The constant pool lists every class and member that the code links to. */
    static Optional<String> firstMissing(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
            boolean isMember = tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD;
            String owner = (tag == CLASS
                            ? reader.readUTF8(offset, buffer)
                            : isMember ? reader.readClass(offset, buffer) : "")
                    .replace('/', '.');
            if (!ApiClassLoader.isPublic(ApiClassLoader.packageOf(owner))) {
                continue;
            }
            Class<?> type;
            try {
                type = Class.forName(owner, false, ApiReferences.class.getClassLoader());
            } catch (ClassNotFoundException e) {
                return Optional.of(owner);
            }
            if (isMember) {
                int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
                String name = reader.readUTF8(nameAndType, buffer);
                String member = name + reader.readUTF8(nameAndType + 2, buffer);
                if (!has(type, member) && !has(Object.class, member)) {
                    return Optional.of(name.equals("<init>") ? "a constructor of " + owner : owner + "." + name);
                }
            }
        }
        return Optional.empty();
    }

    /** The {@code member} is a name followed by a descriptor. */
    private static boolean has(Class<?> type, String member) {
        return Stream.of(
                                Arrays.stream(type.getDeclaredFields())
                                        .map(field -> field.getName() + Type.getDescriptor(field.getType())),
                                Arrays.stream(type.getDeclaredMethods())
                                        .map(method -> method.getName() + Type.getMethodDescriptor(method)),
                                Arrays.stream(type.getDeclaredConstructors())
                                        .map(constructor -> "<init>" + Type.getConstructorDescriptor(constructor)))
                        .flatMap(members -> members)
                        .anyMatch(member::equals)
                || (type.getSuperclass() != null && has(type.getSuperclass(), member))
                || Arrays.stream(type.getInterfaces()).anyMatch(parent -> has(parent, member));
    }
}
