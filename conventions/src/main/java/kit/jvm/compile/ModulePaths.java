package kit.jvm.compile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A classpath, divided for sources that have a module-info.java: the modules that they require, and the rest. */
record ModulePaths(List<Path> modules, List<Path> classes) {
    private static final Pattern REQUIRES =
            Pattern.compile("\\brequires\\s+(?:(?:transitive|static)\\s+)*([^\\s;]+)\\s*;");

    static ModulePaths of(CompileRequest request) throws IOException {
        Path descriptor = request.moduleInfo().orElse(null);
        if (descriptor == null) {
            return new ModulePaths(List.of(), request.classpath());
        }
        Set<String> required = REQUIRES.matcher(new String(
                        Files.readAllBytes(descriptor), request.options().charset()))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(HashSet::new));
        Map<Path, ModuleDescriptor> found = new HashMap<>();
        request.classpath().forEach(entry -> moduleIn(entry).ifPresent(module -> found.put(entry, module)));
        found.values().forEach(module -> module.requires().forEach(dependence -> required.add(dependence.name())));
        // An automatic module that no one asks for stays off the path, where its packages could clash with another's.
        Map<Boolean, List<Path>> divided = request.classpath().stream()
                .collect(Collectors.partitioningBy(entry -> Optional.ofNullable(found.get(entry))
                        .filter(module -> !module.isAutomatic() || required.contains(module.name()))
                        .isPresent()));
        return new ModulePaths(requireNonNull(divided.get(true)), requireNonNull(divided.get(false)));
    }

    private static Optional<ModuleDescriptor> moduleIn(Path entry) {
        if (Files.isDirectory(entry) && !Files.exists(entry.resolve("module-info.class"))) {
            return Optional.empty();
        }
        try {
            return ModuleFinder.of(entry).findAll().stream().findFirst().map(ModuleReference::descriptor);
        } catch (FindException e) {
            return Optional.empty();
        }
    }
}
