import kit.api.*;
import kit.tasks.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.tasks().register("page", Exec.class, t -> {
            t.commandLine("sh", "-c", "cat notes/* > build/site/page.txt");
            t.outputs().dir("build/site");
        });
    }
}
