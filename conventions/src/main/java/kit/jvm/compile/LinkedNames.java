package kit.jvm.compile;

import java.util.Collection;
import org.objectweb.asm.ClassReader;

/**
 * Reads from a compiled class's constant pool which classes and members its code links to. That includes the calls that
 * no source spells out, such as {@code close()}, {@code iterator()} and the accessors behind a record pattern.
 */
final class LinkedNames {
    private static final int CLASS = 7;
    private static final int FIELD_REF = 9;
    private static final int INTERFACE_METHOD_REF = 11;

    private LinkedNames() {}

    /** Adds binary class names and member names, except those of the {@code java} packages. */
    static void collect(byte[] classFile, Collection<String> classes, Collection<String> members) {
        ClassReader reader = UnreadableClass.guard(() -> new ClassReader(classFile));
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int index = 1; index < reader.getItemCount(); index++) {
            int at = reader.getItem(index);
            // The second slot of a long or double has no entry.
            int tag = at == 0 ? 0 : reader.readByte(at - 1);
            if (tag == CLASS) {
                String name = reader.readUTF8(at, buffer);
                if (!name.startsWith("java/")) {
                    classes.add(name.replace('/', '.'));
                }
            } else if (tag >= FIELD_REF
                    && tag <= INTERFACE_METHOD_REF
                    && !reader.readClass(at, buffer).startsWith("java/")) {
                members.add(reader.readUTF8(reader.getItem(reader.readUnsignedShort(at + 2)), buffer));
            }
        }
    }
}
