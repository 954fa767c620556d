package kit.ship.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jvm.distribution.PackedClasspath;
import org.jspecify.annotations.Nullable;

/** Lays an application out in layers, and has Jib make the image. */
public abstract class ImageTask extends Task {
    private static final String LIB = "/app/lib/";

    @InputFiles
    public final FileCollection application = FileCollection.empty();

    @InputFiles
    public final FileCollection classpath = FileCollection.empty();

    /** Those on the classpath that come from repositories. */
    @Internal
    public final FileCollection libraries = FileCollection.empty();

    @InputFiles
    public final FileCollection extraFiles = FileCollection.empty();

    @Input
    public final Property<String> mainClass = Property.empty();

    @Input(optional = true)
    public final Property<String> mainModule = Property.empty();

    @Input
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    @InputFile(optional = true)
    public final PathProperty baseImageFile = PathProperty.empty();

    @Input
    public final Property<ImageSettings> settings = Property.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    /** Returns the image's digest. Without a tar, it pushes. */
    final String build(@Nullable Path tar) throws IOException {
        FileCollection all = project().files(application, classpath);
        PackedClasspath packed = new PackedClasspath(all);
        packed.check(mainClass, logger());
        Map<Path, String> places = new HashMap<>();
        Map<String, Map<String, Path>> layers = new LinkedHashMap<>();
        List.of("libraries", "snapshots", "projects", "application", "extra files")
                .forEach(name -> layers.put(name, new TreeMap<>()));
        Set<Path> fromRepositories = Set.copyOf(libraries.files());
        packed.byFile().forEach((file, name) -> {
            places.put(file, LIB + name);
            String layer = fromRepositories.contains(file)
                    ? (String.valueOf(file.getParent()).endsWith("-SNAPSHOT") ? "snapshots" : "libraries")
                    : application.files().contains(file) ? "application" : "projects";
            requireNonNull(layers.get(layer)).put(LIB + name, file);
        });
        for (Path dir : all.filter(Files::isDirectory).files()) {
            places.put(dir, "/app/classes");
            project()
                    .fileTree(dir)
                    .entries()
                    .forEach(entry -> requireNonNull(layers.get("application"))
                            .putIfAbsent("/app/classes/" + entry.path(), entry.file()));
        }
        extraFiles
                .asTree()
                .entries()
                .forEach(entry -> requireNonNull(layers.get("extra files")).put("/" + entry.path(), entry.file()));
        ImageJob.Access access = new ImageJob.Access(
                login("baseImage"),
                login("image"),
                dockerConfig(),
                project().root().dir().resolve(".kit/images"),
                temporaryDir(),
                project().repositories().access().offline());
        return project()
                .inWorker(
                        spec -> {
                            spec.name.set("Jib");
                            spec.classpath.from(tool);
                        },
                        new ImageJob(
                                settings.get(),
                                baseImageFile.getOrNull(),
                                layers,
                                entrypoint(all, places),
                                access,
                                tar));
    }

    private List<String> entrypoint(FileCollection all, Map<Path, String> places) {
        List<Path> modules = mainModule.isPresent() ? new PackedClasspath(all).modulePath() : List.of();
        List<String> command = new ArrayList<>(List.of("java"));
        command.addAll(jvmArgs.get());
        BiConsumer<String, List<Path>> add = (option, entries) -> {
            if (!entries.isEmpty()) {
                command.addAll(List.of(
                        option,
                        entries.stream()
                                .map(places::get)
                                .filter(Objects::nonNull)
                                .distinct()
                                .collect(Collectors.joining(":"))));
            }
        };
        add.accept("--module-path", modules);
        add.accept(
                "-cp",
                all.files().stream().filter(file -> !modules.contains(file)).toList());
        command.add(mainModule.map(module -> "--module=" + module + "/").getOrElse("") + mainClass.get());
        return command;
    }

    /** Where Docker looks. Jib's own default knows neither of the variables. */
    private Path dockerConfig() {
        return project()
                .environment("DOCKER_CONFIG")
                .filter(dir -> !dir.isEmpty())
                .map(project().root().dir()::resolve)
                .orElse(project()
                        .environment("HOME")
                        .filter(dir -> !dir.isEmpty())
                        .orElse(System.getProperty("user.home"))
                        .map(home -> Path.of(home, ".docker")))
                .get()
                .resolve("config.json");
    }

    private List<String> login(String id) {
        return project()
                .property(id + "Username")
                .map(user -> List.of(user, project().property(id + "Password").get()))
                .getOrElse(List.of());
    }

    /** Writes a tar. */
    @Cacheable
    public static final class ToTar extends ImageTask {
        @OutputFile
        final PathProperty archiveFile =
                PathProperty.empty().defaultTo(project().buildDir().resolve("container/image.tar"));

        public ToTar() {
            outputs()
                    .upToDateWhen(
                            "its base image is pinned by a digest",
                            unused -> baseImageFile.isPresent()
                                    || settings.get().base().equals("scratch")
                                    || settings.get().base().contains("@sha256:"));
        }

        @TaskAction
        void write() throws IOException {
            build(archiveFile.get());
        }
    }

    /** Pushes. Having no outputs, it always runs; the registry is sent only the layers that it lacks. */
    public static final class Push extends ImageTask {
        @TaskAction
        void push() throws IOException {
            String digest = build(null);
            logger().info("Pushed " + settings.get().name() + "@" + digest);
        }
    }
}
