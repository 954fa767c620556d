package kit.compiler;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ClassInfo;
import io.github.classgraph.ScanResult;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.Convention;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;

/** Finds the conventions that a build can apply, without running any of their code. */
public final class ConventionFinder {
    /** A convention, and where it comes from: "kit", a jar's label, or a directory of build sources. */
    public record Found(Class<?> type, String source) {}

    private ConventionFinder() {}

    /**
     * The conventions visible to the class loaders, kit's own first. A class that cannot be loaded is reported to
     * {@code unloadable}.
     */
    public static List<Found> in(List<BuildClassLoader> layers, List<Path> apiJars, Consumer<String> unloadable) {
        Map<String, Found> found = new LinkedHashMap<>();
        Set<List<Path>> scanned = new HashSet<>();
        for (BuildClassLoader layer : layers) {
            Map<String, String> sources = scanned.add(layer.jars()) ? scan(layer, apiJars) : new LinkedHashMap<>();
            for (String name : layer.ownClasses()) {
                String directory = layer.getName().substring(Origin.SOURCE_LOADER.length());
                sources.put(name, directory.equals(Origin.BUILD_LOGIC) ? directory : directory + "Build.java");
            }
            sources.forEach((name, source) -> {
                try {
                    Class<?> type = Class.forName(name, false, layer);
                    if (Convention.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
                        // Loads the types of its settings now, so that a missing one is reported here.
                        Arrays.stream(type.getFields()).forEach(Field::getGenericType);
                        found.putIfAbsent(name + " " + source, new Found(type, source));
                    }
                } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
                    unloadable.accept(name + " in " + source + " cannot be loaded: " + e);
                }
            });
        }
        return List.copyOf(found.values());
    }

    private static Map<String, String> scan(BuildClassLoader layer, List<Path> apiJars) {
        Map<Path, String> labels = new LinkedHashMap<>();
        apiJars.forEach(jar -> labels.put(jar, "kit"));
        for (int i = 0; i < layer.jars().size(); i++) {
            labels.put(layer.jars().get(i), layer.usedJars().get(i).label());
        }
        Map<String, String> sources = new LinkedHashMap<>();
        try (ScanResult scan = new ClassGraph()
                .overrideClasspath(List.copyOf(labels.keySet()))
                .enableClassInfo()
                .ignoreClassVisibility()
                .scan()) {
            List<ClassInfo> conventions = scan.getSubclasses(Convention.class.getName()).stream()
                    .filter(ClassInfo::isPublic)
                    .toList();
            labels.forEach((jar, label) -> conventions.stream()
                    .filter(type -> CodeFailure.call(() ->
                            Files.isSameFile(type.getClasspathElementFile().toPath(), jar)))
                    .forEach(type -> sources.put(type.getName(), label)));
        }
        return sources;
    }
}
