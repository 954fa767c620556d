package kit.jvm.tools;

import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipFile;
import kit.api.BuildException;

/**
 * Divides a module's dependencies between the module path and the classpath, by one rule for compiling, documenting and
 * running. Everything goes on the module path, except what would make the module system fail there although no module
 * requires it: a directory without a descriptor, a jar that gives no valid module, and an automatic module that shares a
 * package with another module.
 */
public record ModulePaths(List<Path> modules, List<Path> classes) {
    /** For running the modules among these entries. */
    public static ModulePaths forRunning(List<Path> entries) {
        return divide(entries, Set.of(), false);
    }

    /** For javac and javadoc. Without a module-info.java among the sources, all entries are on the classpath. */
    public static ModulePaths forSources(List<Path> sources, Charset charset, List<Path> entries, ToolOptions options)
            throws IOException {
        Optional<Path> descriptor = moduleInfoAmong(sources);
        return descriptor.isEmpty()
                ? new ModulePaths(List.of(), entries)
                : divide(entries, SourceText.requiredModules(descriptor.get(), charset), options.readClasspath());
    }

    /** The entries that give a valid module, each with its descriptor, in order. */
    public static Map<Path, ModuleDescriptor> descriptorsIn(List<Path> entries) {
        Map<Path, ModuleDescriptor> found = new LinkedHashMap<>();
        for (Path entry : forRunning(entries).modules()) {
            try {
                moduleIn(entry).ifPresent(module -> found.put(entry, module));
            } catch (FindException e) {
                throw new BuildException(
                        "kit cannot read the module in " + entry + ": " + e.getMessage()
                                + "\nIf it was compiled for a newer Java, run kit on that version.",
                        e);
            }
        }
        return found;
    }

    /** The name that a module-info.java declares; empty if it declares none. */
    public static String moduleNameIn(Path moduleInfo, Charset charset) throws IOException {
        return SourceText.moduleOf(moduleInfo, charset);
    }

    public static Optional<Path> moduleInfoAmong(List<Path> sources) {
        return sources.stream()
                .filter(source -> source.endsWith("module-info.java"))
                .findFirst();
    }

    /** If the sources read the classpath on purpose, the automatic modules that nothing requires stay there. */
    private static ModulePaths divide(List<Path> entries, Set<String> requiredBySources, boolean readsClasspath) {
        Map<Path, ModuleDescriptor> found = new LinkedHashMap<>();
        Set<Path> modules = new HashSet<>();
        for (Path entry : entries) {
            try {
                moduleIn(entry).ifPresent(module -> found.put(entry, module));
            } catch (FindException e) {
                // A descriptor may be too new for kit's JDK. The tool that gets it reads it, or says what is wrong.
                if (hasDescriptor(entry)) {
                    modules.add(entry);
                }
            }
        }
        Set<String> required = new HashSet<>(requiredBySources);
        found.values().forEach(module -> module.requires().forEach(dependence -> required.add(dependence.name())));
        Set<String> packages = new HashSet<>();
        found.forEach((entry, module) -> {
            if (!module.isAutomatic() || required.contains(module.name())) {
                modules.add(entry);
                packages.addAll(module.packages());
            }
        });
        ModuleFinder.ofSystem()
                .findAll()
                .forEach(system -> packages.addAll(system.descriptor().packages()));
        found.forEach((entry, module) -> {
            if (!readsClasspath && Collections.disjoint(packages, module.packages())) {
                modules.add(entry);
                packages.addAll(module.packages());
            }
        });
        return new ModulePaths(
                entries.stream().filter(modules::contains).toList(),
                entries.stream().filter(entry -> !modules.contains(entry)).toList());
    }

    private static Optional<ModuleDescriptor> moduleIn(Path entry) {
        return Files.isDirectory(entry) && !hasDescriptor(entry)
                ? Optional.empty()
                : ModuleFinder.of(entry).findAll().stream().findFirst().map(ModuleReference::descriptor);
    }

    private static boolean hasDescriptor(Path entry) {
        if (Files.isDirectory(entry)) {
            return Files.exists(entry.resolve("module-info.class"));
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            return jar.stream()
                    .anyMatch(file -> file.getName().matches("(META-INF/versions/\\d+/)?module-info\\.class"));
        } catch (IOException e) {
            // On the classpath, javac reports that it cannot read the file.
            return false;
        }
    }
}
