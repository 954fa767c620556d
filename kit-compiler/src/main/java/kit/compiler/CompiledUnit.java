package kit.compiler;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import kit.api.internal.Repeatability;
import org.jspecify.annotations.Nullable;

/** The classes of one Build.java or of all {@code build-logic/}. */
public final class CompiledUnit {
    private final Map<String, byte[]> classes;
    private final String codeHash;
    private final Map<String, byte[]> loadable = new ConcurrentHashMap<>();
    private final Map<String, byte[]> checked = new ConcurrentHashMap<>();
    private @Nullable CodeIndex index;
    private @Nullable String apiHash;

    CompiledUnit(Map<String, byte[]> classes, String codeHash) {
        this.classes = classes;
        this.codeHash = codeHash;
    }

    /** The class files, by binary name. */
    Map<String, byte[]> classes() {
        return classes;
    }

    /** Changes when the classes' behaviour may. Comments and line numbers do not count. */
    String codeHash() {
        return codeHash;
    }

    /**
     * A class file as it is loaded, after {@link LineWeaver}. That adds line numbers as constants, which must stay out
     * of the index.
     */
    byte[] toLoad(String name) {
        byte[] plain = loadable.computeIfAbsent(name, unused -> LineWeaver.weave(requireNonNull(classes.get(name))));
        return Repeatability.isRequired()
                ? checked.computeIfAbsent(name, unused -> RepeatabilityWeaver.weave(name, plain))
                : plain;
    }

    /** Changes with what other sources can see of the classes. */
    synchronized String apiHash(Function<byte[], String> apiOf) {
        if (apiHash == null) {
            Digests api = new Digests();
            classes.values().stream().map(apiOf).filter(hash -> !hash.isEmpty()).forEach(api::add);
            apiHash = api.hex();
        }
        return apiHash;
    }

    /** Made on first use, and kept for as long as the sources stay the same. */
    synchronized CodeIndex index() {
        if (index == null) {
            index = new CodeIndex(classes);
        }
        return index;
    }
}
