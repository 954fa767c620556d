import kit.api.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.group().set("example.project");
        project.version().set("0.1.0");

        project.subproject("core");
        project.subproject("app");
    }
}
