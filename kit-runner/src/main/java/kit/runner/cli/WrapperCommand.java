package kit.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.tooling.init.Wrapper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Writes kitw and kitw.cmd here: scripts that download one pinned kit.jar, check it and run it.",
        sortOptions = false)
final class WrapperCommand extends HelpOption implements Callable<Integer> {
    @CommandLine.Option(
            names = "--url",
            paramLabel = "URL",
            description = "Where your team keeps kit.jar. By default, the file that is running.")
    @Nullable
    String url;

    @CommandLine.Option(
            names = "--sha256",
            paramLabel = "SUM",
            description = "The jar's SHA-256. By default kit fetches the jar to learn it.")
    @Nullable
    String sha256;

    @Override
    public Integer call() throws IOException {
        // This command runs in the client's process, whose classpath is kit.jar.
        String running = Path.of(System.getProperty("java.class.path"))
                .toAbsolutePath()
                .normalize()
                .toUri()
                .toString();
        Wrapper wrapper = Wrapper.of(url == null ? running : url, sha256);
        wrapper.writeInto(Path.of("").toAbsolutePath(), Installation.running().templates());
        System.err.println(
                "Wrote kitw and kitw.cmd, which pin " + wrapper.url() + "\n  with SHA-256 " + wrapper.sha256() + ".");
        System.err.println(
                url == null
                        ? "That address works on this machine only. For a team, put kit.jar on a server and run: kit wrapper --url URL"
                        : "Check both in, and build with ./kitw run.");
        return ExitCode.SUCCESS;
    }
}
