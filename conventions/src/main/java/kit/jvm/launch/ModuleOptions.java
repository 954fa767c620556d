package kit.jvm.launch;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.jdk.launch.JvmArguments;
import kit.jvm.tools.ModulePaths;

/**
 * The options that run tests on the module path, and the entries that stay on the classpath.
 *
 * <p>The first module among the project's directories is the root: the tests' own if they have a descriptor, and otherwise
 * the main one, into which they are then patched. The module path gets all that the root requires, and the providers of
 * the services that those modules use. The packages of the tests are opened to the test framework.
 */
record ModuleOptions(List<String> options, List<Path> classpath) {
    private static final String JUNIT = "org.junit.";
    private static final Set<String> REFLECTING = Set.of("org.junit.platform.commons", "junit", "org.testng");

    static ModuleOptions of(List<Path> entries, List<Path> projectEntries) throws IOException {
        Map<Path, ModuleDescriptor> found = ModulePaths.descriptorsIn(entries);
        List<Path> dirs = projectEntries.stream().filter(Files::isDirectory).toList();
        Path root = dirs.stream()
                .filter(found::containsKey)
                .findFirst()
                .orElseThrow(
                        () -> new BuildException("'useModulePath' is set, and neither the tests nor the main sources"
                                + " have a module-info.java\nAdd one, or leave the setting out."));
        String rootName = requireNonNull(found.get(root)).name();
        Map<String, Path> modules = resolve(rootName, found);
        // A directory of resources follows the classes that it belongs to.
        Multimap<Path, Path> patches = LinkedHashMultimap.create();
        Path owner = root;
        for (Path dir : dirs) {
            if (found.containsKey(dir)) {
                owner = dir;
            } else if (modules.containsValue(owner)) {
                patches.put(owner, dir);
            }
        }
        List<String> options = new ArrayList<>(List.of(
                "--module-path=" + JvmArguments.searchPath(modules.values()),
                "--add-modules=" + String.join(",", modules.keySet())));
        patches.asMap()
                .forEach((module, added) -> options.add("--patch-module="
                        + requireNonNull(found.get(module)).name() + "=" + JvmArguments.searchPath(added)));
        List<Path> tests = dirs.subList(0, Math.max(1, dirs.indexOf(root)));
        if (!tests.contains(root)) {
            options.add("--add-reads=" + rootName + "=ALL-UNNAMED");
            modules.keySet().stream()
                    .filter(name -> !name.equals(rootName))
                    .forEach(name -> options.add("--add-reads=" + rootName + "=" + name));
        }
        String readers = Stream.concat(
                        Stream.of("ALL-UNNAMED"), modules.keySet().stream().filter(REFLECTING::contains))
                .collect(Collectors.joining(","));
        packagesIn(tests).forEach(name -> options.add("--add-opens=" + rootName + "/" + name + "=" + readers));
        return new ModuleOptions(
                options,
                entries.stream()
                        .filter(entry -> !modules.containsValue(entry) && !patches.containsValue(entry))
                        .toList());
    }

    /** JUnit's parts export to each other by name, so either all are modules or none is. */
    private static Map<String, Path> resolve(String root, Map<Path, ModuleDescriptor> found) {
        Map<String, Path> modules = new LinkedHashMap<>();
        Set<String> wanted = new HashSet<>(Set.of(root));
        Set<String> services = new HashSet<>();
        int before;
        do {
            before = modules.size();
            boolean junit = modules.keySet().stream().anyMatch(name -> name.startsWith(JUNIT));
            found.forEach((entry, module) -> {
                boolean needed = wanted.contains(module.name())
                        || (junit && module.name().startsWith(JUNIT))
                        || (!module.isAutomatic()
                                && module.provides().stream()
                                        .anyMatch(provides -> services.contains(provides.service())));
                if (needed && modules.putIfAbsent(module.name(), entry) == null) {
                    module.requires().forEach(requires -> wanted.add(requires.name()));
                    services.addAll(module.uses());
                }
            });
        } while (modules.size() > before);
        return modules;
    }

    private static Set<String> packagesIn(List<Path> dirs) throws IOException {
        try (ClasspathIndex index = new ClasspathIndex(dirs)) {
            return index.classNames().stream()
                    .filter(name -> name.contains("."))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }
}
