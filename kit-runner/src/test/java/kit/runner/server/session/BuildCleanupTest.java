package kit.runner.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BuildCleanupTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aBuildEndsAsAProcessWould() {
        kit.build("""
                tasks.register("t", t -> t.doLast(x -> {
                    Files.createDirectory(at("dir")).toFile().deleteOnExit();
                    Files.writeString(at("dir/file"), "").toFile().deleteOnExit();
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("hook " + Files.exists(at("dir/file")))));
                    new Thread(() -> { java.util.concurrent.locks.LockSupport.parkNanos(50_000_000); System.out.print("thread "); System.out.flush(); }).start();
                }));
                tasks.register("other", t -> t.doLast(x -> Files.createDirectory(at("dir"))));
                """);
        assertThat(kit.run("t").neverSays("warning").out()).matches("thread \\s*hook true");
        assertThat(kit.file("dir")).doesNotExist();
        assertThat(kit.retired()).isFalse();
        assertThat(kit.run("other").out()).isEmpty();
        assertThat(kit.file("dir")).exists();
    }

    @Test
    void aThreadThatStaysIsNamedAndRetiresTheProcess() {
        kit.build("""
                tasks.register("t", t -> {
                    Thread thread = new Thread(() -> { while (!Thread.interrupted()) java.util.concurrent.locks.LockSupport.park(); }, "stayer");
                    thread.setDaemon(true);
                    thread.start();
                });
                """);
        try {
            kit.run("t").says("warning: the build left a thread running ('stayer')");
            assertThat(kit.retired()).isTrue();
        } finally {
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("stayer"))
                    .forEach(Thread::interrupt);
        }
    }

    @Test
    void haltingIsRefused() {
        kit.build("tasks.register(\"t\", t -> t.doLast(x -> Runtime.getRuntime().halt(3)));")
                .tryRun("t")
                .exits(1)
                .says("System.exit(3)");
    }

    @Test
    void anExceptionThatMisbehavesStillFailsItsTask() {
        kit.build("""
                tasks.register("t", t -> t.doLast(x -> { throw new RuntimeException() {
                    public String getMessage() { throw new IllegalStateException(); }
                    public Throwable getCause() { throw new AssertionError(); }
                    public StackTraceElement[] getStackTrace() { return null; }
                }; }));
                """)
                .tryRun("t", "--stacktrace")
                .exits(1)
                .says("task :t failed", "reading its message threw java.lang.IllegalStateException");
    }
}
