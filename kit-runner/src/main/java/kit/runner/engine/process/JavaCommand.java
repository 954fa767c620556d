package kit.runner.engine.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.api.platform.Deleter;
import kit.jdk.Jdk;
import kit.jdk.launch.JvmArguments;
import org.jspecify.annotations.Nullable;

/** The command that starts a JVM, up to the program's own arguments. Closing it removes its argument file, if it has one. */
final class JavaCommand implements AutoCloseable {
    private final List<String> command = new ArrayList<>();
    private final String name;
    private @Nullable Path argumentFile;

    /** Without {@code mayUseFile}, the classpath is an argument however long it is. */
    JavaCommand(JavaExecSpec spec, Path scratchDir, boolean mayUseFile) {
        Jdk jdk = Jdk.of(spec.javaHome);
        command.add(JvmArguments.java(jdk));
        if (!spec.interactive.get()) {
            command.addAll(JvmArguments.PRINT_UTF_8);
        }
        command.addAll(spec.jvmArgs.get());
        spec.systemProperties.get().forEach((key, value) -> command.add("-D" + key + "=" + value));
        List<Path> classpath = spec.classpath.files();
        String mainClass = spec.mainClass.getOrNull();
        if (mainClass != null) {
            addClasspath(classpath, jdk, scratchDir, mayUseFile);
            command.add(mainClass);
            name = mainClass;
        } else if (classpath.size() == 1 && !Files.isDirectory(classpath.get(0))) {
            command.addAll(List.of("-jar", classpath.get(0).toString()));
            name = classpath.get(0).getFileName().toString();
        } else {
            throw new BuildException(
                    "there is no class to run\nSet 'mainClass', or give one executable jar as the classpath.");
        }
    }

    private void addClasspath(List<Path> entries, Jdk jdk, Path scratchDir, boolean mayUseFile) {
        // To the JVM an empty classpath means the working directory, which is no input.
        List<Path> classpath = entries.isEmpty() ? List.of(scratchDir.resolve("empty-classpath")) : entries;
        if (!mayUseFile) {
            command.addAll(List.of("-cp", JvmArguments.searchPath(classpath)));
            return;
        }
        argumentFile =
                scratchDir.resolve("classpath-" + ThreadLocalRandom.current().nextLong(Long.MAX_VALUE));
        try {
            command.addAll(JvmArguments.fitting(jdk, List.of(), classpath, argumentFile));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> command() {
        return command;
    }

    String name() {
        return name;
    }

    @Override
    public void close() {
        if (argumentFile != null) {
            Deleter.deleteTree(argumentFile);
        }
    }
}
