package kit.jvm.agent;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;

/** Adds {@link Probes} to the project's classes as they load, in whichever class loader. */
final class ProbeInserter implements ClassFileTransformer {
    private static final int CLASS_TAG = 7;

    private final ProjectClasses classes;
    private final UseTracker tracker;
    private final Consumer<Throwable> failed;

    ProbeInserter(ProjectClasses classes, UseTracker tracker, Consumer<Throwable> failed) {
        this.classes = classes;
        this.tracker = tracker;
        this.failed = failed;
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        // The JDK's classes may be ones that this method needs.
        if (loader == null || loader == ProbeInserter.class.getClassLoader()) {
            return null;
        }
        try {
            String internalName = name == null ? new ClassReader(bytes).getClassName() : name;
            OptionalInt id = classes.idOf(internalName.replace('/', '.'));
            return id.isPresent() ? withProbes(id.getAsInt(), new ClassReader(bytes)) : null;
        } catch (RuntimeException | Error e) {
            failed.accept(e);
            return null;
        }
    }

    private byte[] withProbes(int id, ClassReader original) {
        if (new CallStack().isInLibraryInitializer(classes)) {
            tracker.addForAll(uses -> uses.classes.set(id));
        }
        BitSet implied = new BitSet();
        ClassWriter writer = new ClassWriter(original, 0);
        original.accept(new Probes(writer, classes, id, implied), 0);
        tracker.imply(id, implied);
        try {
            return writer.toByteArray();
        } catch (MethodTooLargeException | ClassTooLargeException e) {
            countForAll(original);
            return null;
        }
    }

    /** Without probes, the class and all that it names count for every test class. */
    private void countForAll(ClassReader original) {
        BitSet named = new BitSet();
        char[] buffer = new char[original.getMaxStringLength()];
        for (int item = 1; item < original.getItemCount(); item++) {
            int offset = original.getItem(item);
            if (offset > 0 && original.readByte(offset - 1) == CLASS_TAG) {
                classes.idOf(original.readUTF8(offset, buffer).replace('/', '.'))
                        .ifPresent(named::set);
            }
        }
        tracker.addForAll(uses -> uses.classes.or(named));
    }
}
