import kit.api.*;
import kit.jvm.*;
import kit.maven.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var app = project.apply(JavaApplication.class);
        app.mainClass.set("sums.Main");
        app.dependencies.implementation("org.antlr:antlr4-runtime:4.13.2");

        var maven = project.apply(MavenPlugins.class);
        maven.goal("grammar", Phase.GENERATE_SOURCES, "org.antlr:antlr4-maven-plugin:4.13.2", "antlr4")
                .configure(t -> t.parameters.put("listener", "false"));
        maven.check("rules", Phase.VALIDATE, "org.apache.maven.plugins:maven-enforcer-plugin:3.5.0", "enforce")
                .configure(t -> t.xml.set("""
                        <rules>
                          <dependencyConvergence/>
                          <requireFilesExist><files><file>${project.basedir}/NOTICE</file></files></requireFilesExist>
                        </rules>"""));
    }
}
