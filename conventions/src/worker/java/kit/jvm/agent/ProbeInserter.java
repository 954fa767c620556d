package kit.jvm.agent;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;

/** Adds {@link Probes} to the project's classes as they load, in whichever class loader. */
final class ProbeInserter implements ClassFileTransformer {
    private static final int CLASS_TAG = 7;

    private static final String SPRING_CONTEXTS =
            "org/springframework/test/context/cache/DefaultCacheAwareContextLoaderDelegate";

    private final ProjectClasses classes;
    private final UseTracker tracker;
    private final StaticState statics;
    private final Consumer<Throwable> failed;

    ProbeInserter(ProjectClasses classes, UseTracker tracker, StaticState statics, Consumer<Throwable> failed) {
        this.statics = statics;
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
            if (internalName.equals(SPRING_CONTEXTS)) {
                return reportingUse(new ClassReader(bytes));
            }
            OptionalInt id = classes.idOf(internalName.replace('/', '.'));
            return id.isPresent() ? withProbes(id.getAsInt(), new ClassReader(bytes)) : null;
        } catch (RuntimeException | Error e) {
            failed.accept(e);
            return null;
        }
    }

    private static byte[] reportingUse(ClassReader cache) {
        List<Site> sites = Collections.singletonList(new Site(
                Hook.LIBRARY_CACHE,
                Collections.singletonList(cache.getClassName()),
                "loadContext(",
                Site.Value.NONE,
                Site.Value.NONE,
                false));
        Set<Site> unmatched = new HashSet<>(sites);
        byte[] patched = SitePatcher.patch(cache, sites, unmatched);
        if (!unmatched.isEmpty()) {
            throw new IllegalStateException("this version of Spring has no method " + sites.get(0));
        }
        return patched;
    }

    private byte[] withProbes(int id, ClassReader original) {
        if (new CallStack().isInCache(classes)) {
            BitSet loaded = new BitSet();
            loaded.set(id);
            tracker.addForLater(loaded);
        }
        BitSet implied = new BitSet();
        ClassWriter writer = new ClassWriter(original, 0);
        Probes probes = new Probes(writer, classes, id, implied);
        original.accept(probes, 0);
        tracker.imply(id, implied);
        if (probes.hasStaticState() || probes.usesSharedStore()) {
            statics.add(id, probes.usesSharedStore());
        }
        try {
            return writer.toByteArray();
        } catch (MethodTooLargeException | ClassTooLargeException e) {
            countForLater(original);
            return null;
        }
    }

    /**
     * For a class that gets no probes: counts it, and every class that it names, as used by all test classes that have
     * not ended.
     */
    private void countForLater(ClassReader original) {
        BitSet named = new BitSet();
        char[] buffer = new char[original.getMaxStringLength()];
        for (int item = 1; item < original.getItemCount(); item++) {
            int offset = original.getItem(item);
            if (offset > 0 && original.readByte(offset - 1) == CLASS_TAG) {
                classes.idOf(original.readUTF8(offset, buffer).replace('/', '.'))
                        .ifPresent(named::set);
            }
        }
        tracker.addForLater(named);
    }
}
