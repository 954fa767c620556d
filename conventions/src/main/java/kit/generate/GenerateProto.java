package kit.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.ExecResult;
import kit.api.FileCollection;
import kit.api.FileTree;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Task;
import kit.api.TaskAction;

/** Runs protoc. */
@Cacheable
final class GenerateProto extends Task {
    private static final Pattern SEARCH_PATH = Pattern.compile("(?m)^(?:--proto_path[=\n]|-I\n?)(.+)");

    @InputFiles(skipWhenEmpty = true)
    final FileCollection sources = FileCollection.empty();

    /** The roots of {@link #sources}, from which their imports start. */
    @Internal
    final FileCollection sourceDirs = FileCollection.empty();

    /** Jars and directories whose {@code .proto} files may be imported. */
    @Internal
    final FileCollection imports = FileCollection.empty();

    @InputFiles
    final FileCollection protoc = FileCollection.empty();

    @InputFiles
    final FileCollection grpcPlugin = FileCollection.empty();

    @Input
    final ListProperty<String> args = ListProperty.empty();

    /** protoc may import any {@code .proto} file below a directory that the arguments name. */
    @InputFiles
    final FileCollection searchPaths = FileCollection.lazy(() -> {
        FileCollection all = FileCollection.empty();
        SEARCH_PATH.matcher(String.join("\n", args.get())).results().forEach(option -> {
            for (String entry :
                    Splitter.on(File.pathSeparator).omitEmptyStrings().split(option.group(1))) {
                // An entry may have the form "virtual=real".
                all.from(project()
                        .fileTree(entry.substring(entry.indexOf('=') + 1))
                        .include("**/*.proto"));
            }
        });
        return all;
    });

    @OutputDirectory
    final PathProperty destination = PathProperty.empty();

    GenerateProto() {
        dependsOn(imports);
    }

    /** The importable files by name; the first of a name wins. Only they are an input, so an edit to a class reruns nothing. */
    @Input
    Map<String, String> importable() throws IOException {
        Map<String, String> found = new TreeMap<>();
        for (Path entry : imports.files()) {
            if (Files.isDirectory(entry)) {
                for (FileTree.Entry file :
                        project().fileTree(entry).include("**/*.proto").entries()) {
                    found.putIfAbsent(file.path(), Files.readString(file.file(), ISO_8859_1));
                }
            } else if (entry.toString().endsWith(".jar") && Files.exists(entry)) {
                readJar(entry, found);
            }
        }
        return found;
    }

    private static void readJar(Path file, Map<String, String> found) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry :
                    jar.stream().filter(one -> one.getName().endsWith(".proto")).toList()) {
                found.putIfAbsent(
                        entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1));
            }
        }
    }

    @TaskAction
    void generate() throws IOException {
        Path included = Files.createDirectories(temporaryDir().resolve("include"));
        for (Map.Entry<String, String> file : importable().entrySet()) {
            Path place = included.resolve(file.getKey()).normalize();
            if (!place.startsWith(included)) {
                throw new BuildException(
                        "a dependency has the file " + file.getKey() + ", which leads outside its jar");
            }
            Files.createDirectories(requireNonNull(place.getParent()));
            Files.writeString(place, file.getValue(), ISO_8859_1);
        }
        List<String> arguments = new ArrayList<>();
        sourceDirs.filter(Files::isDirectory).files().forEach(dir -> arguments.add("--proto_path=" + dir));
        arguments.addAll(List.of("--proto_path=" + included, "--java_out=" + destination.get()));
        for (Path plugin : grpcPlugin.files()) {
            // The annotation that it would add is in no JDK since 9.
            arguments.addAll(List.of(
                    "--plugin=protoc-gen-grpc=" + plugin,
                    "--grpc_opt=@generated=omit",
                    "--grpc_out=" + destination.get()));
        }
        arguments.addAll(args.get());
        sources.files().forEach(file -> arguments.add(file.toString()));
        Path list = Files.write(temporaryDir().resolve("arguments"), arguments);
        ExecResult result = project().exec(spec -> {
            spec.commandLine(protoc.singleFile().get(), "@" + list)
                    .captureErrorOutput
                    .set(true);
            spec.expectedExitCodes.set(Set.of());
        });
        String messages = result.errorOutput().strip().replace(project().root().dir() + File.separator, "");
        if (result.exitCode() != 0) {
            throw new BuildException("protoc cannot compile the sources\n" + messages);
        }
        if (!messages.isEmpty()) {
            logger().warn(messages);
        }
    }
}
