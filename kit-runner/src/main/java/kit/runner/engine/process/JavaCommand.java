package kit.runner.engine.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.api.platform.CommandLines;
import kit.api.platform.Deleter;
import kit.api.platform.Platform;
import kit.runner.storage.disk.Directories;
import org.jspecify.annotations.Nullable;

/** The command that starts a JVM, up to the program's own arguments. Closing it removes its argument file, if it has one. */
final class JavaCommand implements AutoCloseable {
    private final List<String> command = new ArrayList<>();
    private final String name;
    private @Nullable Path argumentFile;

    /** Without {@code mayUseFile}, the classpath is an argument however long it is. */
    JavaCommand(JavaExecSpec spec, Path scratchDir, boolean mayUseFile) {
        Path home = spec.javaHome.getOrElse(Path.of(System.getProperty("java.home")));
        command.add(Platform.jdkTool(home, "java").toString());
        if (!spec.interactive.get()) {
            command.addAll(List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
        }
        command.addAll(spec.jvmArgs.get());
        spec.systemProperties.get().forEach((key, value) -> command.add("-D" + key + "=" + value));
        List<Path> classpath = spec.classpath.files();
        String mainClass = spec.mainClass.getOrNull();
        if (mainClass != null) {
            addClasspath(classpath, home, scratchDir, mayUseFile);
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

    private void addClasspath(List<Path> entries, Path home, Path scratchDir, boolean mayUseFile) {
        for (Path entry : entries) {
            if (entry.toString().contains(File.pathSeparator)) {
                throw new BuildException(
                        entry + " cannot be on a classpath, because it has a '" + File.pathSeparator + "'\nRename it.");
            }
        }
        // To the JVM an empty classpath means the working directory, which is no input.
        String classpath = entries.isEmpty()
                ? scratchDir.resolve("empty-classpath").toString()
                : entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        if (!mayUseFile || classpath.length() <= Platform.LONGEST_SEARCH_PATH) {
            command.addAll(List.of("-cp", classpath));
            return;
        }
        try {
            if (Platform.classesOfJava8(home).isPresent()) {
                argumentFile = Files.createTempFile(Directories.create(scratchDir), "classpath", ".jar");
                writePointingJar(argumentFile, entries);
                command.addAll(List.of("-cp", argumentFile.toString()));
                return;
            }
            argumentFile = Files.createTempFile(Directories.create(scratchDir), "classpath", ".args");
            CommandLines.writeForLauncher(argumentFile, List.of("-cp", classpath));
            command.add("@" + argumentFile);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Java 8 reads no argument files, so it gets a jar whose manifest names the classpath. */
    private static void writePointingJar(Path jar, List<Path> entries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        entries.stream()
                                .map(entry -> entry.toUri().toASCIIString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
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
