package kit.ship.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.Coordinates;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.Library;
import kit.api.ListProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jvm.distribution.PackedClasspath;
import org.apache.maven.artifact.ArtifactUtils;

/** Repackages a jar with Spring Boot's loader tools. */
@Cacheable
public final class BootJar extends Task {
    /** Boot's own plugins leave out the jars of these types, which hold nothing to run. */
    private static final Set<String> LEFT_OUT =
            Set.of("dependencies-starter", "annotation-processor", "development-tool");

    @InputFile
    public final PathProperty plainJar = PathProperty.empty();

    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    /** The coordinates of those on the classpath that come from repositories. */
    @Internal
    public final ListProperty<Library> libraries = ListProperty.empty();

    @Input
    public final Property<String> mainClass = Property.empty();

    @Input
    public final SetProperty<String> requiresUnpack = SetProperty.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @OutputFile
    public final PathProperty archiveFile = PathProperty.empty();

    /** The libraries' coordinates are an input, since they decide each library's layer. */
    @Input
    List<String> coordinates() {
        return libraries.get().stream()
                .map(library -> library.coordinates().toString())
                .toList();
    }

    @TaskAction
    void pack() throws IOException {
        new PackedClasspath(project().files(project().files().from(plainJar), classpath)).check(mainClass, logger());
        classpath
                .filter(Files::isDirectory)
                .files()
                .forEach(
                        dir -> logger().warn(
                                        dir
                                                + " is a directory, which a Boot jar cannot hold as a library, so it is not packed. Add it to the jar instead."));
        Map<Path, Coordinates> known = new HashMap<>();
        libraries.get().forEach(library -> known.put(library.file(), library.coordinates()));
        List<BootJarJob.Nested> nested = new ArrayList<>();
        Path application = withoutVersionedClasses(nested);
        for (Map.Entry<Path, String> jar :
                new PackedClasspath(classpath).byFile().entrySet()) {
            Coordinates at = known.get(jar.getKey());
            if (isPacked(jar.getKey())) {
                nested.add(new BootJarJob.Nested(
                        jar.getValue(),
                        jar.getKey(),
                        at == null
                                ? List.of()
                                : List.of(at.group(), at.name(), ArtifactUtils.toSnapshotVersion(at.version())),
                        at != null && requiresUnpack.get().contains(at.module())));
            }
        }
        project()
                .inWorker(
                        spec -> {
                            spec.name.set("Spring Boot's loader tools");
                            spec.classpath.from(tool);
                            // The tools write each entry's time in the local zone.
                            spec.jvmArgs.add("-Duser.timezone=UTC");
                        },
                        new BootJarJob(application, nested, mainClass.get(), archiveFile.get()));
    }

    /** Boot's loader knows versioned classes only in libraries. So a multi-release application becomes the first library. */
    private Path withoutVersionedClasses(List<BootJarJob.Nested> nested) throws IOException {
        Path plain = plainJar.get();
        try (JarFile jar = new JarFile(plain.toFile(), false)) {
            if (!jar.isMultiRelease()) {
                return plain;
            }
            nested.add(new BootJarJob.Nested(String.valueOf(plain.getFileName()), plain, List.of(), false));
            Path shell = temporaryDir().resolve("manifest.jar");
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(shell), jar.getManifest())) {
                for (JarEntry bill : jar.stream()
                        .filter(entry -> entry.getName().startsWith("META-INF/sbom/"))
                        .toList()) {
                    out.putNextEntry(new JarEntry(bill.getName()));
                    jar.getInputStream(bill).transferTo(out);
                }
            }
            return shell;
        }
    }

    private boolean isPacked(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            return manifest == null
                    || !LEFT_OUT.contains(
                            String.valueOf(manifest.getMainAttributes().getValue("Spring-Boot-Jar-Type")));
        } catch (ZipException e) {
            throw new BuildException(file + " is on the classpath, and is not a valid jar: " + e.getMessage(), e);
        }
    }
}
