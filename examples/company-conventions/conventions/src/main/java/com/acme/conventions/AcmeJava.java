package com.acme.conventions;

import java.util.List;
import kit.api.*;
import kit.jvm.*;
import kit.tasks.Lifecycle;

/** The company's rules for Java. Apply it beside JavaLibrary or JavaApplication, in either order. */
public class AcmeJava extends Convention {
    /** What the first line of every main source must say. */
    public final Property<String> licenceHeader = Property.withDefault("// SPDX-License-Identifier: Apache-2.0");

    /** Checks the headers, as part of {@code check}. */
    public final TaskProvider<LicenceCheck> checkLicence;

    public AcmeJava(Project project) {
        super(project);
        var tasks = project.tasks();
        checkLicence = tasks.register("checkLicence", LicenceCheck.class, t -> {
            t.group("verification").description("Checks that each source starts with the licence header.");
            t.header.defaultTo(licenceHeader);
        });
        project.apply(Lifecycle.class).check.configure(t -> t.dependsOn(checkLicence));

        tasks.withType(JavaCompile.class)
                .configureEach(t -> t.compilerArgs.addAll(List.of("-Xlint:all", "-Werror", "-parameters")));
        tasks.withType(Test.class).configureEach(t -> {
            t.systemProperties.put("user.timezone", "UTC");
            t.systemProperties.put("user.language", "en");
        });

        project.whenApplied(JavaLibrary.class, lib -> {
            lib.release.defaultTo(17);
            lib.dependencies.testImplementation(Libs.JUNIT);
            checkLicence.configure(t -> t.sources.from(lib.main.java.asTree().include("**/*.java")));
        });
    }
}
