package kit.runner.engine.process;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.jdk.Jdk;
import kit.jdk.launch.JvmArguments;

/**
 * The command that starts a JVM, up to the program's own arguments.
 *
 * @param mainClass empty if the classpath is one executable jar
 */
public record JavaCommand(Jdk jdk, List<String> options, List<Path> classpath, Optional<String> mainClass) {
    private static final String MODULE_PATH = "--module-path";

    static JavaCommand of(JavaExecSpec spec) {
        Jdk jdk = Jdk.of(spec.javaHome);
        JvmArguments.java(jdk);
        List<String> options = new ArrayList<>(spec.interactive.get() ? List.of() : JvmArguments.PRINT_UTF_8);
        options.addAll(spec.jvmArgs.get());
        spec.systemProperties.get().forEach((key, value) -> options.add("-D" + key + "=" + value));
        List<Path> classpath = spec.classpath.files();
        if (!spec.mainClass.isPresent() && (classpath.size() != 1 || Files.isDirectory(classpath.get(0)))) {
            throw new BuildException(
                    "there is no class to run\nSet 'mainClass', or give one executable jar as the classpath.");
        }
        return new JavaCommand(jdk, options, classpath, Optional.ofNullable(spec.mainClass.getOrNull()));
    }

    public String name() {
        return mainClass
                .orElseGet(() -> classpath.get(0).getFileName().toString())
                .replaceFirst("^--module=", "");
    }

    /** Where the JVM looks for classes: the module path, the classpath, and the jars that manifests add to that. */
    public List<Path> searchPath(Path workingDir) {
        Set<Path> all = new LinkedHashSet<>();
        withModulePath(workingDir, entry -> {
            all.add(entry);
            return entry;
        });
        all.addAll(classpath);
        all.addAll(linkedJars());
        return List.copyOf(all);
    }

    /** The files that manifests add to the classpath. */
    public Set<Path> linkedJars() {
        return LinkedJars.of(classpath);
    }

    /** The command with one of the JVM's options first, and the entries of its search path in other places. */
    public JavaCommand relocated(Optional<String> option, Path workingDir, UnaryOperator<Path> place) {
        List<String> all = new ArrayList<>(option.stream().toList());
        all.addAll(withModulePath(workingDir, place));
        return new JavaCommand(jdk, all, classpath.stream().map(place).toList(), mainClass);
    }

    private List<String> withModulePath(Path workingDir, UnaryOperator<Path> place) {
        List<String> changed = new ArrayList<>();
        boolean isValue = false;
        for (String option : options) {
            String lead = isValue ? "" : MODULE_PATH + "=";
            changed.add(
                    option.startsWith(lead)
                            ? lead
                                    + JvmArguments.searchPath(Splitter.on(File.pathSeparator)
                                            .omitEmptyStrings()
                                            .splitToStream(option.substring(lead.length()))
                                            .map(entry ->
                                                    workingDir.resolve(entry).normalize())
                                            .map(place)
                                            .toList())
                            : option);
            isValue = option.equals(MODULE_PATH) || option.equals("-p");
        }
        return changed;
    }

    /**
     * The command line. A classpath that is too long for one goes into {@code file}, if {@code mayUseFile}.
     */
    public List<String> line(Path file, boolean mayUseFile) throws IOException {
        List<String> line = new ArrayList<>(List.of(JvmArguments.java(jdk)));
        line.addAll(options);
        if (mainClass.isEmpty()) {
            line.addAll(List.of("-jar", classpath.get(0).toString()));
            return line;
        }
        // To the JVM an empty classpath means the working directory, which is no input.
        List<Path> entries = classpath.isEmpty() ? List.of(file.resolveSibling("empty-classpath")) : classpath;
        line.addAll(
                mayUseFile
                        ? JvmArguments.fitting(jdk, List.of(), entries, file)
                        : List.of("-cp", JvmArguments.searchPath(entries)));
        line.add(mainClass.get());
        return line;
    }
}
