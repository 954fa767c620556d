import kit.api.BuildScript;
import kit.api.Project;
import kit.jvm.JavaApplication;
import kit.tasks.WriteProperties;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.version().set("1.0");
        var app = project.apply(JavaApplication.class);
        app.mainClass.set("hello.Main");

        var info = project.tasks()
                .register("info", WriteProperties.class, t -> t.properties.put("version", project.version()));
        app.main.resources.from(info); // Using a task's output is the dependency.

        project.defaultTasks("start");
    }
}
