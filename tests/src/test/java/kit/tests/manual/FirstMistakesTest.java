package kit.tests.manual;

import java.io.IOException;
import java.nio.file.Files;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong with the Build.java of the getting-started page, in the hands of someone new. */
class FirstMistakesTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeEach
    void followThePage() throws IOException {
        String page = Files.readString(Sandbox.CHECKOUT.resolve("docs/getting-started.md"));
        kit.write("Build.java", page.split("```java\n", -1)[1].split("```", -1)[0])
                .write("README.md", "")
                .write(
                        "src/main/java/hello/Main.java",
                        "package hello; public class Main { public static void main(String[] a) {} }");
    }

    /** Each row: the text, what it becomes, the task to run, the line that the message must name, and its fix. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "hello.Main");     | "hello.Main")                | jar         | 9  | ';' expected
            "hello.Main"       | 'hello.Main'                 | jar         | 9  | double quotes
            import kit.jvm.*;  | ``                           | jar         | 8  | Add: import kit.jvm.JavaApplication;
            .set("hello.Main") | = "hello.Main"               | jar         | 9  | call its set(...)
            app.mainClass      | // app.mainClass             | start       | 8  | JavaApplication.mainClass, which nothing sets
            hello.Main         | hello.Mian                   | start       | 9  | Correct mainClass.set(...)
            hello.Main         | Main                         | fatJar      | 9  | name with its package
            hello.Main         | hello.Main.java              | installDist | 9  | Correct mainClass.set(...)
            JavaApplication    | JavaLibrary                  | jar         | 9  | apply JavaApplication
            app.mainClass      | app.release.set(99); app.mainClass   | jar | 9  | another installed JDK
            app.mainClass      | app.release.set("17"); app.mainClass | jar | 9  | Write the number without quotes.
            app.mainClass      | app.jdk.set(99); app.mainClass       | jar | 9  | Install it
            app.mainClass      | app.compileJava.configure(t -> t.compilerArgs.add("-Xlnit")); app.mainClass | jar | 9 | Correct 'compilerArgs'
            app.mainClass      | app.compileJava.configure(t -> t.encoding.set("UTF9")); app.mainClass       | jar | 9 | such as UTF-8
            :1.9.0             | ``                           | jar         | 11 | commons-cli:commons-cli:VERSION
            :commons-cli:      | /                            | jar         | 11 | Write group:name:version
            app.dependencies   | project.dependencies()       | jar         | 10 | project.apply(JavaLibrary.class).dependencies
            class Build        | class MyBuild                | jar         | 5  | the public class is named Build
            "bundle"           | "jar"                        | jar         | 14 | Choose another name
            .register(         | .create(                     | jar         | 14 | Use register(...)
            t.from(app.jar).from("README.md") | t.dependsOn("jra") | bundle | 14 | Did you mean 'jar'?
            README.md          | READ.md                      | bundle      | 14 | Correct the path
            """)
    void aMistakeNamesItsLineAndTheFix(String right, String wrong, String task, int line, String fix) {
        kit.edit("Build.java", right, wrong)
                .tryRun(task)
                .says("Build.java:" + line + ": ", fix)
                .neverSays("\tat ");
    }

    @Test
    void aMistypedCommandLineGetsASuggestion() {
        kit.tryRun("bundel").exits(2).says("Did you mean 'bundle'?");
        kit.tryRun("--dryrun").exits(2).says("Did you mean '--dry-run'?");
        kit.tryRun("jar", "--contine").exits(2).says("Did you mean '--continue'?");
        kit.kit("bundel").exits(2).says("Did you mean 'bundle'?");
        kit.write("build.java", kit.read("Build.java")).delete("Build.java");
        kit.kit("run").exits(2).says("Rename build.java to Build.java.");
    }
}
