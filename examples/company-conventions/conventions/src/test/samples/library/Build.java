import com.acme.conventions.AcmeJava;
import kit.api.*;
import kit.jvm.*;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(AcmeJava.class);
        project.apply(JavaLibrary.class);
    }
}
