package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoSocketTest {
    @RegisterExtension
    final Sandbox box = Sandbox.fresh();

    @BeforeEach
    void withoutAPlaceForTheSocket() {
        box.write("kit.properties", "kit.jvmArgs=-Djava.io.tmpdir=missing").build("""
                tasks.register("echo", t -> t.doLast(x -> {
                    new java.io.FileOutputStream(java.io.FileDescriptor.out).write("from native code\\n".getBytes());
                    System.out.println("read " + new String(System.in.readAllBytes()) + "x".repeat(100_000));
                }));
                """);
    }

    @Test
    void aSingleUseProcessNeedsNoSocket() {
        Result result = box.start("run", "echo", "--no-daemon")
                .input("this")
                .await()
                .exits(0)
                .neverSays("socket");
        assertThat(result.out()).isEqualTo("read this" + "x".repeat(100_000) + "\n");
        assertThat(result.err()).contains("from native code");
    }

    @Test
    void aBuildWithoutASocketSaysSoAndLeavesNoProcess() {
        box.kit("run", "echo").exits(0).says("cannot open a socket", "as with --no-daemon", "read x");
        box.kit("status").says("No resident process");
        assertThat(ProcessHandle.allProcesses().flatMap(process -> process.info().commandLine().stream()))
                .noneMatch(line -> line.contains(box.home().toString()));
    }
}
