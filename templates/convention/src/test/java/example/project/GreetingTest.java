package example.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import kit.api.Outcome;
import kit.testkit.InMemoryProject;
import kit.testkit.SampleBuild;
import kit.testkit.SampleProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GreetingTest {
    @Test
    void theTaskTakesItsAudienceFromTheConvention(@TempDir Path dir) {
        Greeting greeting = InMemoryProject.in(dir).project().apply(Greeting.class);
        greeting.audience.set("team");
        assertEquals("team", greeting.greet.get().audience.get());
    }

    @Test
    @SampleProject("basic")
    void aRealBuildWritesTheGreetingOnce(SampleBuild build) {
        assertEquals(Outcome.EXECUTED, build.run("greet").outcome(":greet"));
        assertEquals("Hello, sample!", build.read("build/greeting.txt"));
        assertEquals(Outcome.UP_TO_DATE, build.run("greet").outcome(":greet"));
    }
}
