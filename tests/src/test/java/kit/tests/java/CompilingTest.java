package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** JavaLibrary's wiring of the compiler: processors, modules and other JDKs. */
class CompilingTest {
    private static final String APP =
            "var app = project.apply(JavaApplication.class);\napp.mainClass.set(\"p.Main\");\n";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void source(String name, String text) {
        kit.write("src/main/java/p/" + name + ".java", "package p; " + text);
    }

    private void main(String printed) {
        source(
                "Main",
                "public class Main { public static void main(String[] a) { System.out.println(" + printed + "); } }");
    }

    @Test
    void runsLombokMapStructAndAutoValueTogether() {
        kit.build(APP + """
                app.dependencies.compileOnly("org.projectlombok:lombok:1.18.42").annotationProcessor("org.projectlombok:lombok:1.18.42")
                        .implementation("org.mapstruct:mapstruct:1.6.3").annotationProcessor("org.mapstruct:mapstruct-processor:1.6.3")
                        .annotationProcessor("org.projectlombok:lombok-mapstruct-binding:0.2.0")
                        .compileOnly("com.google.auto.value:auto-value-annotations:1.11.0").annotationProcessor("com.google.auto.value:auto-value:1.11.0");
                """);
        source("Car", "@lombok.Value public class Car { String make; }");
        source("CarView", "@lombok.Data public class CarView { String make; }");
        source("Cars", "@org.mapstruct.Mapper public interface Cars { CarView view(Car car); }");
        source("Size", "@com.google.auto.value.AutoValue abstract class Size { abstract int seats(); }");
        main("new CarsImpl().view(new Car(\"old\")) + \" \" + new AutoValue_Size(4)");
        kit.run("start", "javadoc").says("CarView(make=old) Size{seats=4}");
        assertThat(kit.list("build/generated/sources/main"))
                .containsExactly("p/AutoValue_Size.java", "p/CarsImpl.java");
        kit.edit("src/main/java/p/Size.java", "seats", "doors");
        kit.run("start").says("Size{doors=4}");
    }

    @Test
    void aModuleRequiresAnotherProjectsModuleAndAnAutomaticOne() {
        kit.write("named/src/main/java/module-info.java", "module named { exports n; }")
                .write("named/src/main/java/n/N.java", "package n; public class N {}");
        kit.write("plain/src/main/java/q/Q.java", "package q; public class Q {}");
        // The first of these shares a package with the module "plain", so it must stay off the module path.
        kit.write("split/src/main/java/q/Other.java", "package q; public class Other {}");
        kit.write("behind/src/main/java/b/B.java", "package b; public class B {}");
        kit.write("src/main/java/module-info.java", "module demo { requires named; requires auto.plain; exports p; }");
        main(
                "Main.class.getModule() + \", \" + n.N.class.getModule() + \", \" + q.Q.class.getModule() + \", \" + b.B.class.getModule()");
        kit.build(APP + """
                app.mainModule.set("demo");
                project.subprojects(p -> p.apply(JavaLibrary.class));
                project.subproject("plain").apply(JavaLibrary.class).jar.configure(t -> t.manifest.put("Automatic-Module-Name", "auto.plain"));
                app.dependencies.implementation(project.subproject("named")).implementation(project.project(":plain"))
                        .implementation(project.subproject("split")).implementation(project.subproject("behind"));
                """);
        String expected = "module demo, module named, module auto.plain, module behind";
        kit.run("start", "installDist", ":javadoc").says(expected);
        kit.launch(".", kit.file("build/install/demo/bin/demo").toString())
                .await()
                .exits(0)
                .says(expected);
        assertThat(kit.list("build/docs/javadoc")).contains("demo/p/Main.html");
    }

    @Test
    void compilesTestsAndRunsWithAnotherInstalledJdk() {
        Installed.jdk(25);
        kit.build(APP
                + "app.jdk.set(25);\napp.dependencies.testImplementation(\"org.junit.jupiter:junit-jupiter:5.14.5\");");
        main("\"on \" + Runtime.version().feature() + java.util.List.of(\"!\").getFirst()");
        kit.write(
                "src/test/java/JdkTest.java",
                "class JdkTest { @org.junit.jupiter.api.Test void t() { var _ = 1; assert Runtime.version().feature() == 25; } }");
        kit.run("start", "test", "javadoc").says("on 25!").executed(":test", ":javadoc");
    }

    @Test
    void aRuntimeWithTheCompilersModuleAndNoJavacProgramCompiles() {
        Path runtime = kit.dir().resolveSibling("runtime");
        kit.launch(
                        ".",
                        Path.of(System.getProperty("java.home"), "bin/jlink").toString(),
                        "--add-modules",
                        "java.se,jdk.compiler,jdk.zipfs,jdk.unsupported",
                        "--output",
                        runtime.toString())
                .await()
                .exits(0);
        kit.delete("../runtime/bin/javac")
                .write("src/main/java/A.java", "class A {}")
                .build("project.apply(JavaLibrary.class);");
        kit.launch(
                        ".",
                        runtime.resolve("bin/java").toString(),
                        "-jar",
                        Sandbox.KIT_JAR.toString(),
                        "run",
                        "jar",
                        "--no-daemon")
                .await()
                .exits(0);
        assertThat(kit.file("build/classes/main/A.class")).exists();
    }
}
