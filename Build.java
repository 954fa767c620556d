import java.util.List;
import kit.api.*;
import kit.jvm.*;
import kit.quality.*;
import kit.tasks.*;

/**
 * kit builds kit: `kit run` makes build/kit.jar, runs the checks and the unit tests, and writes each module's coverage report to its
 * build/reports/coverage. Maven is the bootstrap, and runs the end-to-end tests.
 */
public class Build implements BuildScript {
    private static final String JUNIT = "org.junit:junit-bom:5.14.5";
    private static final String ASM = "org.ow2.asm:asm:9.11.1";
    private static final String COMPRESS = "org.apache.commons:commons-compress:1.28.0";
    private static final String GSON = "com.google.code.gson:gson:2.15.0";
    private static final String GUAVA = "com.google.guava:guava:33.8.0-jre";
    private static final String MAVEN = "3.9.12";

    /** What the conventions' jobs are compiled against. A worker gets each tool when a task needs it. */
    private static final List<String> WORKER_TOOLS = List.of(
            "com.palantir.javaformat:palantir-java-format:2.103.0",
            "com.palantir.javaformat:palantir-java-format-spi:2.103.0",
            "com.google.googlejavaformat:google-java-format:1.28.0",
            "com.puppycrawl.tools:checkstyle:12.3.1",
            "org.springframework.boot:spring-boot-loader-tools:4.2.0",
            "biz.aQute.bnd:biz.aQute.bndlib:7.4.0",
            "com.google.cloud.tools:jib-core:0.28.1",
            "com.google.cloud.tools:jib-build-plan:0.4.0",
            "org.cyclonedx:cyclonedx-core-java:13.5.0",
            "org.bouncycastle:bcpg-jdk18on:1.87",
            "org.bouncycastle:bcprov-jdk18on:1.87",
            "com.fasterxml.jackson.core:jackson-annotations:2.19.2",
            "com.fasterxml.jackson.dataformat:jackson-dataformat-xml:2.19.2",
            "com.fasterxml.jackson.core:jackson-databind:2.19.2");

    @Override
    public void configure(Project project) {
        project.version().set("0.3.0");
        var api = module(project, "kit-api");
        api.dependencies.api("org.jspecify:jspecify:1.0.1");

        var compiler = module(project, "kit-compiler");
        compiler.dependencies
                .api(api.project())
                .implementation(ASM)
                .api("com.github.javaparser:javaparser-core:3.28.2")
                .implementation("io.github.classgraph:classgraph:4.8.200");

        var conventions = module(project, "conventions");
        conventions
                .dependencies
                .api(api.project())
                .implementation(ASM)
                .implementation(COMPRESS)
                .implementation(GUAVA)
                .implementation("org.ow2.asm:asm-commons:9.11.1")
                .implementation(GSON)
                .implementation("org.tukaani:xz:1.12")
                .implementation("org.apache.maven:maven-model:" + MAVEN)
                .implementation("org.apache.maven:maven-artifact:" + MAVEN)
                .compileOnly("org.apache.maven:maven-embedder:" + MAVEN);
        for (String tool : WORKER_TOOLS) {
            conventions.main.compileOnly.add(tool, d -> d.exclude("*:*"));
        }
        SourceSet worker = addTestWorker(conventions);

        var runner = module(project, "kit-runner");
        runner.dependencies
                .implementation(compiler.project())
                .implementation(conventions.project())
                .implementation(ASM)
                .implementation("org.ow2.asm:asm-tree:9.11.1")
                .implementation(COMPRESS)
                .implementation(GUAVA)
                .implementation("info.picocli:picocli:4.7.7")
                .implementation(GSON)
                .implementation("org.tomlj:tomlj:1.1.1", d -> d.exclude("org.checkerframework:*"))
                .implementation("org.apache.maven.resolver:maven-resolver-supplier:1.9.27")
                .implementation("org.apache.maven:maven-settings-builder:" + MAVEN)
                .runtimeOnly("org.slf4j:slf4j-nop:1.7.36")
                .compileOnly("org.eclipse.sisu:org.eclipse.sisu.inject:1.0.0")
                .compileOnly("org.junit.jupiter:junit-jupiter-api")
                .testImplementation("net.jqwik:jqwik:1.9.3");
        addRemoteApi(runner);
        runner.main.compileClasspath.from(worker.output);
        runner.tests.compileClasspath.from(worker.output);
        runner.jar.configure(t -> t.manifest
                .put("Premain-Class", "kit.runner.engine.observe.ObserverAgent")
                .put("Can-Redefine-Classes", "true"));
        // In-process builds need the packages that the resident process opens.
        runner.test.configure(t -> List.of("util", "lang", "io")
                .forEach(name -> t.jvmArgs.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED")));

        // Every module's tests have the time limit that lies among kit-api's.
        for (JavaLibrary module : List.of(compiler, conventions, runner)) {
            module.tests.compileClasspath.from(api.tests.output);
            module.tests.runtimeClasspath.from(api.tests.output);
        }

        var tasks = project.tasks();
        var sources = tasks.register("apiSources", Jar.class, t -> t.from(api.main.java, conventions.main.java)
                .from(runner.main.java, spec -> spec.include("kit/testkit/"))
                .archiveFile
                .set("build/kit-api-sources.jar"));
        // The layout is that of kit-runner/src/main/assembly/kit-jar.xml.
        var kitJar = tasks.register("kitJar", Jar.class, t -> {
            t.archiveFile.set("build/kit.jar");
            t.manifest.put("Main-Class", "kit.runner.client.Main");
            t.compress.set(false);
            t.from(runner.main.output, spec -> spec.include("kit/runner/client/"));
            t.from(api.main.output, spec -> spec.include("kit/api/platform/"));
            t.from(compiler.main.output, spec -> spec.include("kit/compiler/text/"));
            t.into("lib", lib -> lib.from(api.jar, compiler.jar, conventions.jar, runner.jar, sources)
                    .from(runner.main.runtimeScope.libraryFiles())
                    .rename("(.+?)-[0-9][^-]*\\.jar", "$1.jar")
                    .rename("conventions.jar", "kit-conventions.jar"));
            t.into("lib/templates", spec -> spec.from("templates").exclude("**/build"));
        });
        // That of archive.xml, less the Javadoc and the examples.
        var archive = tasks.register("archive", Zip.class, t -> {
            t.archiveFile.set("build/kit-0.3.0.zip");
            t.into("kit-0.3.0", top -> top.from("kit-runner/src/main/dist", "README.md")
                    .into("lib", lib -> lib.from(kitJar))
                    .into("docs", docs -> docs.from("docs").exclude("apidocs/")));
        });
        project.apply(Lifecycle.class).assemble.configure(t -> t.dependsOn(archive));
    }

    private static JavaLibrary module(Project root, String dir) {
        var lib = root.subproject(dir).apply(JavaLibrary.class);
        lib.project().apply(Coverage.class);
        lib.project().apply(Formatting.class);
        lib.project().apply(Checkstyle.class).configFile.set(root.file(".ci/checkstyle.xml"));
        lib.project().apply(ErrorProne.class).skippedSourceSets.addAll(List.of("test", "worker"));
        // The test JVMs end before the optimizing compiler would pay off.
        lib.test.configure(t -> t.jvmArgs.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")));
        lib.release.set(17);
        lib.compileJava.configure(t -> t.compilerArgs.add("-XDstringConcat=inline"));
        lib.jar.configure(t -> t.manifest.put("Implementation-Version", root.version()));
        lib.dependencies
                .platform(JUNIT)
                .testImplementation("org.junit.jupiter:junit-jupiter")
                .testImplementation("org.assertj:assertj-core:3.27.7")
                .testImplementation("org.mockito:mockito-core:5.24.0");
        return lib;
    }

    /** The worker and the agent run inside users' test JVMs, which may be as old as Java 8. */
    private static SourceSet addTestWorker(JavaLibrary conventions) {
        SourceSet worker = conventions.sourceSet("worker");
        worker.compileOnly.platform(JUNIT).add("org.junit.platform:junit-platform-launcher").add(ASM);
        worker.compileJava.configure(t -> {
            t.release.set(8);
            t.compilerArgs.addAll(List.of("-Xlint:-options"));
        });
        conventions.jar.configure(t -> t.from(worker.output));
        conventions.main.compileClasspath.from(worker.output);
        conventions.tests.uses(worker);
        return worker;
    }

    /** The messages are generated for protobuf's lite runtime, which kit fetches with gRPC when a build needs them. */
    private static void addRemoteApi(JavaLibrary runner) {
        Project project = runner.project();
        for (String library : List.of("io.grpc:grpc-protobuf-lite:1.85.1", "com.google.protobuf:protobuf-javalite:4.36.2")) {
            runner.dependencies.compileOnly(library).testImplementation(library);
        }
        runner.dependencies.testImplementation("io.grpc:grpc-netty-shaded:1.85.1");
        var protoc = project.dependencyScope("protoc")
                .add("com.google.protobuf:protoc:4.36.2:" + Coordinates.systemClassifier() + "@exe");
        runner.main.java.from(project.tasks().register("generateProto", Exec.class, t -> {
            t.commandLine(protoc.files().singleFile(), "--java_out=lite:build/generated/proto", "src/main/proto/remote.proto");
            t.inputs().file("src/main/proto/remote.proto");
            t.outputs().dir("build/generated/proto");
        }));
    }
}
