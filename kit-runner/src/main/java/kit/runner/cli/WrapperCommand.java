package kit.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.UsageException;
import kit.runner.tooling.init.Wrapper;
import kit.runner.tooling.init.WrapperScripts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Writes kitw and kitw.cmd here: scripts that run one pinned kit.jar.",
        sortOptions = false)
final class WrapperCommand extends HelpOption implements Callable<Integer> {
    @CommandLine.Option(names = "--copy", description = "Copy the running jar to kitw.jar, to be checked in.")
    boolean copy;

    @CommandLine.Option(
            names = "--maven",
            paramLabel = "G:A:V",
            description = "The coordinates under which your team keeps kit.jar in a Maven repository.")
    @Nullable
    String coordinates;

    @CommandLine.Option(
            names = "--repository",
            paramLabel = "URL",
            description = "That repository; by default Maven Central. The local one is looked in first.")
    @Nullable
    String repository;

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

    /** This command runs in the client's process, whose classpath is kit.jar. */
    static Path runningJar() {
        return Deleter.real(Path.of(System.getProperty("java.class.path")).toAbsolutePath());
    }

    @Override
    public Integer call() throws IOException {
        if (Stream.of(copy, coordinates != null, url != null)
                                .filter(given -> given)
                                .count()
                        > 1
                || (copy && sha256 != null)
                || (repository != null && coordinates == null)) {
            throw new UsageException(
                    "Choose one of --copy, --maven and --url.\n  --repository goes with --maven, and --sha256 with --maven or --url.");
        }
        WrapperScripts scripts = new WrapperScripts(
                Path.of("").toAbsolutePath(), Installation.running().templates());
        if (copy) {
            scripts.writeWithCopy(runningJar());
            System.err.println("Wrote kitw, kitw.cmd and kitw.jar.\nCheck all three in, and build with ./kitw run.");
            return ExitCode.SUCCESS;
        }
        Wrapper wrapper = coordinates != null
                ? inMaven(coordinates)
                : Wrapper.of(url == null ? runningJar().toUri().toString() : url, sha256);
        scripts.write(wrapper);
        System.err.println(
                "Wrote kitw and kitw.cmd, which pin " + wrapper.url() + "\n  with SHA-256 " + wrapper.sha256() + ".");
        System.err.println(
                url == null && coordinates == null
                        ? "That address works on this machine only. For a team, give --copy, --maven G:A:V or --url URL."
                        : "Check both in, and build with ./kitw run.");
        if (Files.exists(scripts.dir().resolve(WrapperScripts.COPY)) && (url != null || coordinates != null)) {
            System.err.println("They no longer use kitw.jar, which you can delete.");
        }
        return ExitCode.SUCCESS;
    }

    /** Pins the jar that has these coordinates or, if none can be had, the running one. */
    private Wrapper inMaven(String given) {
        String path = Wrapper.pathOf(given);
        String address = Wrapper.addressIn(repository, path);
        Path local = Path.of(System.getProperty("user.home"), ".m2/repository", path);
        if (sha256 != null) {
            return Wrapper.of(address, sha256).withRepositoryPath(path);
        }
        String sum;
        try {
            sum = Wrapper.of(Files.isRegularFile(local) ? local.toUri().toString() : address, null)
                    .sha256();
        } catch (UsageException e) {
            sum = Wrapper.of(runningJar().toUri().toString(), null).sha256();
            System.err.println("warning: " + String.valueOf(e.getMessage()).replaceFirst("(?s)\n.*", "")
                    + "\n  So the running jar is pinned. If it is not published yet, publish it:\n  mvn deploy:deploy-file \"-Dfile="
                    + runningJar()
                    + "\" -DgroupId=%s -DartifactId=%s -Dversion=%s".formatted((Object[]) given.split(":", -1))
                    + " -Durl=" + (repository == null ? "URL" : repository));
        }
        return Wrapper.of(address, sum).withRepositoryPath(path);
    }
}
