import com.acme.conventions.*;
import kit.api.*;
import kit.jvm.*;

@Uses(value = "com.acme:acme-conventions:1.0", repositories = "../repo")
public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(AcmeJava.class);
        project.apply(JavaLibrary.class).dependencies.implementation(Libs.COMMONS_LANG);
    }
}
