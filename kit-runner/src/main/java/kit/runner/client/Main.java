package kit.runner.client;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;

/** The entry point of kit.jar. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        int code;
        try {
            code = run(new Arguments(List.of(arguments)));
        } catch (UsageException e) {
            System.err.println(e.getMessage());
            code = ExitCode.NOTHING_RAN;
        } catch (InvocationTargetException e) {
            System.err.println("kit failed: " + e.getCause());
            code = ExitCode.NOTHING_RAN;
        } catch (IOException | ReflectiveOperationException e) {
            System.err.println("kit could not start: " + e);
            code = ExitCode.NOTHING_RAN;
        }
        System.exit(code);
    }

    private static int run(Arguments arguments) throws IOException, ReflectiveOperationException {
        Environment.requireReadable(arguments.all());
        if (!arguments.needsBuild()) {
            return runHere(arguments.all());
        }
        File place = BuildLocator.place(arguments.location());
        List<File> roots = BuildLocator.candidates(place);
        if (arguments.command().equals("stop")) {
            return StatusAndStop.stop(BuildLocator.served(place, roots));
        }
        if (arguments.command().equals("status")) {
            return StatusAndStop.status(BuildLocator.served(place, roots));
        }
        if (roots.isEmpty() && arguments.impliesRun()) {
            // The word may be a mistyped command.
            System.err.println(BuildLocator.noBuildAt(place).getMessage());
            return runHere(arguments.all().subList(1, arguments.all().size()));
        }
        if (roots.isEmpty()) {
            throw BuildLocator.noBuildAt(place);
        }
        Environment.requirePassable(place);
        Environment.requirePassable(StateDirectory.home());
        Request request = new Request(
                arguments.withoutLocation(),
                System.getProperty("user.dir"),
                place.getPath(),
                roots.get(0).getPath(),
                Environment.variables(),
                Environment.systemProperties());
        if (arguments.impliesRun()) {
            request.systemProperties().put(Request.IMPLIED_RUN, "true");
        }
        // Only an enclosing build can say whether it has this project, so the outermost is asked first.
        int code = Connection.ELSEWHERE;
        for (int i = roots.size() - 1; code == Connection.ELSEWHERE; i--) {
            do {
                Launcher launcher =
                        new Launcher(roots.get(i), arguments.wantsOwnProcess(), arguments.debugPort(), arguments.all());
                code = new Conversation(launcher, request).run();
            } while (code == Connection.AGAIN);
        }
        return code;
    }

    /** A command that configures no build needs no resident process. */
    private static int runHere(List<String> arguments) throws IOException, ReflectiveOperationException {
        List<URL> jars = new ArrayList<>();
        for (Path jar : Unpacker.install().classpath()) {
            jars.add(jar.toUri().toURL());
        }
        ClassLoader kit = new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
        Thread.currentThread().setContextClassLoader(kit);
        return (Integer) kit.loadClass("kit.runner.cli.Commands")
                .getMethod("runLocally", List.class)
                .invoke(null, arguments);
    }
}
