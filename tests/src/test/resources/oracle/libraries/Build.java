import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import kit.api.*;
import kit.jvm.*;
import kit.tasks.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var api = library(project, "api");
        var simple = library(project, "simple");
        var cli = library(project, "cli");
        var processor = library(project, "processor");
        var app = library(project, "app");
        simple.dependencies.api(api.project());
        cli.dependencies
                .testImplementation("commons-io:commons-io:2.16.1")
                .testImplementation("org.mockito:mockito-core:4.11.0");
        app.dependencies
                .implementation(cli.project())
                .implementation(api.project())
                .runtimeOnly(simple.project())
                .annotationProcessor(processor.project());
        app.main.compileJava.configure(t -> t.compilerArgs.add("-Atemplate=" + project.file("app/template.txt")));

        Project docs = app.project();
        docs.tasks().register("notes", t -> {
            t.outputs().file("build/site/notes.txt").cacheable();
            t.doLast(x -> {
                StringBuilder text = new StringBuilder("v1 " + System.getenv("DEMO_TITLE"));
                try (Stream<Path> notes = Files.list(docs.file("notes"))) {
                    for (Path note : notes.sorted().toList()) {
                        text.append(Files.readString(note));
                        Thread.sleep(20);
                    }
                }
                Files.writeString(docs.file("build/site/notes.txt"), text);
            });
        });
        docs.tasks().register("page", Exec.class, t -> {
            t.commandLine("./tools/page.sh", "notes/first.txt");
            t.outputs().file("build/site/page.txt").cacheable();
        });
    }

    private static JavaLibrary library(Project root, String name) {
        Project project = root.subproject(name);
        var lib = project.apply(JavaLibrary.class);
        lib.release.set(17);
        if (!root.property("jdk").getOrElse("").isEmpty()) {
            lib.jdk.set(Integer.parseInt(root.property("jdk").get()));
        }
        if (root.property("coverage").isPresent()) {
            project.apply(Coverage.class);
        }
        lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
        lib.test.configure(t -> t.jvmArgs.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")));
        return lib;
    }
}
