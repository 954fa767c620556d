package com.acme.conventions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import kit.api.Outcome;
import kit.jvm.JavaLibrary;
import kit.testkit.BuildResult;
import kit.testkit.InMemoryProject;
import kit.testkit.SampleBuild;
import kit.testkit.SampleProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcmeJavaTest {
    @Test
    void javaGetsTheCompanysSettingsAndCheck(@TempDir Path dir) {
        try (InMemoryProject build = InMemoryProject.in(dir)) {
            build.project().apply(AcmeJava.class);
            JavaLibrary lib = build.project().apply(JavaLibrary.class);

            assertEquals(17, lib.release.get());
            assertTrue(lib.compileJava.get().compilerArgs.get().contains("-Werror"));
            assertEquals("UTC", lib.test.get().systemProperties.get().get("user.timezone"));
            assertTrue(build.plan("check").contains(":checkLicence"));
        }
    }

    @Test
    @SampleProject("library")
    void aSourceWithoutTheHeaderFailsTheCheck(SampleBuild build) {
        assertEquals(Outcome.EXECUTED, build.run("checkLicence").outcome(":checkLicence"));

        build.write("src/main/java/Bare.java", "class Bare {}");
        BuildResult result = build.runAndFail("checkLicence");
        assertEquals(Outcome.FAILED, result.outcome(":checkLicence"));
        assertTrue(result.output().contains("Bare.java"), result.output());
    }
}
