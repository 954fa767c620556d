import com.acme.conventions.*;
import kit.api.*;
import kit.jvm.*;

@Uses(value = "com.acme:acme-conventions:1.0", repositories = "../repo")
public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        project.apply(AcmeJava.class).licenceHeader.set("// Copyright Acme. All rights reserved.");

        var app = project.apply(JavaApplication.class);
        app.mainClass.set("com.acme.storefront.Main");
        app.dependencies.implementation(Libs.COMMONS_CLI);
    }
}
