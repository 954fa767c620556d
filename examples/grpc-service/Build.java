import kit.api.*;
import kit.generate.*;
import kit.jvm.*;
import kit.ship.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.applicationName.set("adder");
        app.mainClass.set("adder.Main");
        app.dependencies.implementation("io.grpc:grpc-inprocess");
        project.apply(Protobuf.class);
        project.apply(RuntimeImage.class);
        project.apply(ContainerImage.class).baseImage.set(project.property("base").orElse("eclipse-temurin:21-jre"));
    }
}
