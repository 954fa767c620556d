package kit.compiler;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import kit.compiler.uses.DeclaredUses;
import kit.compiler.uses.UsesReader;

/** Gives the classes for build sources, compiling them only if no earlier build has. One serves a project for many builds. */
public final class BuildCompiler {
    private final UnitStore store;
    private final List<Path> apiJars;
    private final String toolVersion;
    private final Class<?> guards;
    private final Function<byte[], String> apiOf;
    private final JarStore jarStore;
    private final UsesReader usesReader;
    private final Map<String, BuildClassLoader> jarLayers = new HashMap<>();
    private final List<BuildClassLoader> layers = new ArrayList<>();
    private int compiledFiles;

    /**
     * Keeps classes in {@code storeDir}. The {@code kitId} must differ between any two builds of kit. Calls that exit the
     * JVM or start a process are redirected to the static methods of {@code guards}. {@code apiOf} hashes what javac reads of a
     * class file, and gives an empty text for one that no source can name.
     */
    public BuildCompiler(
            Path storeDir, List<Path> apiJars, String kitId, Class<?> guards, Function<byte[], String> apiOf) {
        this.apiOf = apiOf;
        this.guards = guards;
        this.store = new UnitStore(storeDir.resolve("units"));
        this.apiJars = apiJars;
        this.toolVersion = kitId + " " + Runtime.version();
        this.jarStore = new JarStore(storeDir.resolve("jars"), toolVersion, guards);
        this.usesReader = new UsesReader(storeDir.resolve("uses"), toolVersion);
    }

    /** What the build file's {@code @Uses} says. The file need not compile. */
    public DeclaredUses uses(Source buildFile) {
        return usesReader.read(buildFile.name(), buildFile.text());
    }

    /**
     * A layer with those of the jars that the parent does not have yet. Build files that ask for the same jars on the same
     * parent get the same layer, and so the same classes.
     */
    public BuildClassLoader withJars(
            List<UsedJar> wanted, BuildClassLoader parent, BiConsumer<Origin, String> warnings) {
        Set<String> present =
                parent.usedJars().stream().map(UsedJar::contentHash).collect(Collectors.toCollection(HashSet::new));
        List<UsedJar> jars =
                wanted.stream().filter(jar -> present.add(jar.contentHash())).toList();
        if (jars.isEmpty()) {
            return parent;
        }
        Digests code = new Digests().add(parent.codeHash());
        jars.forEach(jar -> code.add(jar.contentHash()));
        return jarLayers.computeIfAbsent(code.hex(), codeHash -> {
            List<Path> copies = jars.stream().map(jarStore::copyOf).toList();
            List<UsedJar> all =
                    Stream.concat(parent.usedJars().stream(), jars.stream()).toList();
            // The cached warnings name jars and build lines, so those are part of the cache key.
            jarStore.verdict(all.toString(), () -> JarChecks.of(all))
                    .forEach(warning -> warnings.accept(jars.get(0).origin(), warning));
            return opened(new JarClassLoader(jars, copies, codeHash, parent));
        });
    }

    private BuildClassLoader opened(BuildClassLoader layer) {
        layers.add(layer);
        return layer;
    }

    /** The layers that this build has made, lowest first. */
    public List<BuildClassLoader> layers() {
        return List.copyOf(layers);
    }

    /**
     * Compiles the sources together against what the parent sees, and loads them below it.
     *
     * @param byApi whether earlier classes still serve if only method bodies have changed in the parent's sources
     */
    public BuildClassLoader load(String directory, List<Source> sources, BuildClassLoader parent, boolean byApi) {
        Digests key = new Digests().add(toolVersion).add(byApi ? parent.apiHash(apiOf) : parent.codeHash());
        sources.forEach(source -> key.add(source.fileName()).add(source.text()));
        String id = key.hex();
        CompiledUnit unit = store.find(id);
        if (unit == null) {
            unit = compile(sources, parent);
            compiledFiles += sources.size();
            store.put(id, unit);
        }
        return opened(new UnitClassLoader(directory, unit, parent));
    }

    private CompiledUnit compile(List<Source> sources, BuildClassLoader parent) {
        Repeatability.broken("has a file that is not compiled yet");
        List<Path> jars = new ArrayList<>(apiJars);
        jars.addAll(parent.jars());
        Map<String, byte[]> classes = new TreeMap<>(Javac.compile(sources, jars, parent.classes()));
        Digests code = new Digests();
        classes.forEach((name, bytes) -> code.add(name).add(GuardWeaver.withoutDebugInformation(bytes)));
        classes.replaceAll((name, bytes) -> GuardWeaver.weave(bytes, guards, true));
        return new CompiledUnit(classes, code.hex());
    }

    /** How many sources this build has compiled. */
    public int compiledFiles() {
        return compiledFiles;
    }

    public void endBuild() {
        closeLayers();
        jarStore.endBuild();
        store.endBuild();
    }

    /** Ends a build that may not have loaded all its classes, and so deletes none of them. */
    public void closeLayers() {
        compiledFiles = 0;
        for (BuildClassLoader layer : layers) {
            try {
                layer.close();
            } catch (IOException e) {
                // The jars were only read, so nothing is lost.
            }
        }
        layers.clear();
        jarLayers.clear();
    }
}
