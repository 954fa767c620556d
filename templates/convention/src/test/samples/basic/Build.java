import example.project.Greeting;
import kit.api.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(Greeting.class).audience.set("sample");
    }
}
