import kit.api.*;
import org.apache.tools.ant.taskdefs.FixCRLF;

@Uses("org.apache.ant:ant:1.10.18")
public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.tasks().register("windowsScripts", WindowsLineEndings.class, t -> {
            t.description("Copies the scripts with Windows line endings.");
            t.from.set("scripts");
            t.into.set("build/windows");
        });
        project.defaultTasks("windowsScripts");
    }

    static class WindowsLineEndings extends Task {
        @InputDirectory
        final PathProperty from = PathProperty.empty();

        @OutputDirectory
        final PathProperty into = PathProperty.empty();

        @TaskAction
        void convert() {
            var ant = new org.apache.tools.ant.Project();
            ant.setBaseDir(project().dir().toFile());

            var crlf = new FixCRLF.CrLf();
            crlf.setValue("crlf");

            var fix = new FixCRLF();
            fix.setProject(ant);
            fix.setSrcdir(from.get().toFile());
            fix.setDestdir(into.get().toFile());
            fix.setEol(crlf);
            fix.execute();
        }
    }
}
