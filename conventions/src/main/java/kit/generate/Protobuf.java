package kit.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.Convention;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.ListProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.jvm.JavaLibrary;
import kit.jvm.SourceSet;

/**
 * Generates Java from the {@code .proto} files in {@code src/<set>/proto}, with gRPC stubs if one declares a service. It adds the
 * libraries that the code needs, and packs the files into the jar. They can import those in the set's dependencies.
 *
 * <pre>{@code
 * lib.dependencies.runtimeOnly("io.grpc:grpc-netty-shaded");   // gRPC's BOM gives the version
 * project.apply(Protobuf.class);
 * }</pre>
 *
 * @since 0.2.0
 */
public class Protobuf extends Convention {
    private static final Pattern SERVICE =
            Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|//.*|/\\*(?s:.*?)\\*/|\\b(service)\\s+\\w+\\s*\\{");

    /** The version of protoc and of protobuf-java; by default 4.36.2. */
    public final Property<String> version = Property.withDefault("4.36.2");

    /** The version of gRPC's generator and libraries; by default 1.85.1. */
    public final Property<String> grpcVersion = Property.withDefault("1.85.1");

    /** Whether gRPC stubs are generated; by default only if a file declares a service. */
    public final Property<Boolean> grpc = Property.empty();

    /** More arguments for protoc; none by default. */
    public final ListProperty<String> args = ListProperty.empty();

    /** The main set's directories of {@code .proto} files; at first {@code src/main/proto}. */
    public final FileCollection sources = FileCollection.empty().from("src/main/proto");

    /** Generates the main set's classes into {@code build/generated/proto/main}. Another set gets {@code generate<Set>Proto}. */
    public final TaskProvider<? extends Task> generateProto;

    private final FileCollection allSources = FileCollection.empty().from(sources);
    private final DependencyScope protoc;
    private final DependencyScope grpcPlugin;

    /**
     * Called by {@link Project#apply}. It applies {@link JavaLibrary} at the end of configuration, unless the build
     * applies a Java convention.
     */
    public Protobuf(Project project) {
        super(project);
        String program = ":" + Coordinates.systemClassifier() + "@exe";
        grpc.defaultTo(Provider.lazy(this::declaresService));
        protoc = project.dependencyScope("protoc")
                .addAll(version.map(number -> List.of("com.google.protobuf:protoc:" + number + program)));
        grpcPlugin = project.dependencyScope("protocGrpc").addAll(forGrpc(program, "protoc-gen-grpc-java"));
        TaskProvider<GenerateProto> main = project.tasks().register("generateProto", GenerateProto.class);
        generateProto = main;
        // JavaLibrary is applied last, since another convention may still apply a subclass of it.
        project.afterEvaluate(first -> project.afterEvaluate(last -> project.apply(JavaLibrary.class)));
        project.afterEvaluate(unused -> project.whenApplied(JavaLibrary.class, library -> {
            project.dependencyScope("versions").platforms(forGrpc("", "grpc-bom"));
            wire(main, library.main, sources, project.dependencyScope("api"));
            for (SourceSet set : library.sourceSets()) {
                FileCollection own = project.files("src/" + set.name() + "/proto");
                if (!set.equals(library.main) && Files.isDirectory(own.files().get(0))) {
                    String name = "generate" + CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, set.name()) + "Proto";
                    allSources.from(own);
                    wire(
                            project.tasks().register(name, GenerateProto.class, task -> task.imports.from(sources)),
                            set,
                            own,
                            set.implementation);
                }
            }
        }));
    }

    private Provider<List<String>> forGrpc(String suffix, String... names) {
        return grpc.zip(
                grpcVersion,
                (wanted, number) -> wanted
                        ? Stream.of(names)
                                .map(name -> "io.grpc:" + name + ":" + number + suffix)
                                .toList()
                        : List.of());
    }

    private void wire(TaskProvider<GenerateProto> generate, SourceSet set, FileCollection dirs, DependencyScope needs) {
        needs.addAll(version.map(number -> List.of("com.google.protobuf:protobuf-java:" + number)));
        needs.addAll(forGrpc("", "grpc-protobuf", "grpc-stub"));
        generate.configure(task -> {
            task.group("build").description("Generates Java from the " + set.name() + " .proto files.");
            task.sources.from(dirs.asTree().include("**/*.proto"));
            task.sourceDirs.from(dirs);
            task.imports.from(set.runtimeScope, set.compileScope.libraryFiles());
            task.protoc.from(protoc);
            task.grpcPlugin.from(grpcPlugin);
            task.args.set(args);
            task.destination.set(project().buildDir().resolve("generated/proto/" + set.name()));
        });
        set.java.from(generate);
        set.processResources.configure(task -> task.from(dirs.asTree().include("**/*.proto")));
    }

    private boolean declaresService() throws IOException {
        for (Path file : allSources.asTree().include("**/*.proto").files()) {
            if (SERVICE.matcher(Files.readString(file, ISO_8859_1))
                    .results()
                    .anyMatch(found -> found.group(1) != null)) {
                return true;
            }
        }
        return false;
    }
}
