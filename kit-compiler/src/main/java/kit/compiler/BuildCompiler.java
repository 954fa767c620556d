package kit.compiler;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives the classes for build sources, compiling them only if no earlier build has. One serves a project for many builds. */
public final class BuildCompiler {
    private final UnitStore store;
    private final List<Path> apiJars;
    private final String toolVersion;
    private int compiledFiles;

    /** Keeps classes in {@code storeDir}. The {@code kitId} must differ between any two builds of kit. */
    public BuildCompiler(Path storeDir, List<Path> apiJars, String kitId) {
        this.store = new UnitStore(storeDir);
        this.apiJars = apiJars;
        this.toolVersion = kitId + " " + Runtime.version();
    }

    /** Compiles the sources together against what the parent sees, and loads them below it. */
    public BuildClassLoader load(String directory, List<Source> sources, BuildClassLoader parent) {
        Digests key = new Digests().add(toolVersion).add(parent.codeHash());
        sources.forEach(source -> key.add(source.fileName()).add(source.text()));
        String id = key.hex();
        CompiledUnit unit = store.find(id);
        if (unit == null) {
            unit = compile(sources, parent);
            compiledFiles += sources.size();
            store.put(id, unit);
        }
        return new UnitClassLoader(directory, unit, parent);
    }

    private CompiledUnit compile(List<Source> sources, BuildClassLoader parent) {
        List<Path> jars = new ArrayList<>(apiJars);
        jars.addAll(parent.jars());
        Map<String, byte[]> classes = new TreeMap<>(Javac.compile(sources, jars, parent.classes()));
        Digests code = new Digests().add(parent.codeHash());
        classes.forEach((name, bytes) -> code.add(name).add(GuardWeaver.withoutDebugInformation(bytes)));
        classes.replaceAll((name, bytes) -> GuardWeaver.weave(bytes, true));
        return new CompiledUnit(classes, code.hex());
    }

    /** How many sources this build has compiled. */
    public int compiledFiles() {
        return compiledFiles;
    }

    public void endBuild() {
        compiledFiles = 0;
        store.endBuild();
    }
}
