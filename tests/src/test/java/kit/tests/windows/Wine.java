package kit.tests.windows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.api.platform.Deleter;
import kit.runner.client.Arguments;
import kit.tests.harness.Installed;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;

/** Runs Windows programs in a sandbox. Wine's drive C: holds the user's home, and the sandbox is on Z:. */
final class Wine implements AutoCloseable {
    private final Path jdk = Installed.named("KIT_TEST_WINDOWS_JDK");
    private final Path prefix = Io.get(() -> Files.createTempDirectory("kit-wine"));

    Wine() {
        run("wineboot", "--init");
        Io.run(() -> Files.createSymbolicLink(
                prefix.resolve("drive_c/m2"), Path.of(System.getProperty("user.home"), ".m2/repository")));
        Io.run(() -> Files.writeString(
                Files.createDirectory(prefix.resolve("drive_c/kit hôme")).resolve("kit.properties"),
                "kit.jvmArgs=" + Sandbox.QUICK_COMPILER + " -XX:+UseSerialGC"));
    }

    /** The name that Windows programs have for a path. */
    static String path(Path path) {
        return "Z:" + path.toString().replace('/', '\\');
    }

    /** It turns off Mono and Gecko, which Wine would offer to download, and its mount manager, which sometimes hangs. */
    private Map<String, String> environment() {
        return Map.of(
                "WINEPREFIX",
                prefix.toString(),
                "WINEDEBUG",
                "-all",
                "WINEDLLOVERRIDES",
                "mscoree,mshtml,mountmgr.sys=");
    }

    private void run(String... command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment());
        Io.run(() -> builder.start().waitFor());
    }

    /** JAVA_HOME and KIT_HOME end in a backslash, and the latter has a space and an accent. */
    Running start(Sandbox box, String dir, String... command) {
        List<String> line = new ArrayList<>(List.of("env", "JAVA_HOME=" + path(jdk) + "\\", "KIT_HOME=C:\\kit hôme\\"));
        environment().forEach((name, value) -> line.add(name + "=" + value));
        line.add("wine");
        line.addAll(List.of(command));
        return box.launch(dir, line.toArray(String[]::new));
    }

    /** kit is offline, with the libraries that it has fetched on Linux. */
    Running startKit(Sandbox box, String dir, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(jdk.resolve("bin/java.exe").toString(), Sandbox.QUICK_COMPILER, "-jar", path(Sandbox.KIT_JAR)));
        command.addAll(List.of(arguments));
        if (Arguments.BUILD_COMMANDS.contains(arguments[0])) {
            command.addAll(List.of("--offline", "-Pkit.cache.enabled=false", "-Dmaven.repo.local=C:\\m2"));
        }
        return start(box, dir, command.toArray(String[]::new));
    }

    Result kit(Sandbox box, String dir, String... arguments) {
        return startKit(box, dir, arguments).await();
    }

    /** Runs the lines as a script. The last may start another, though not with Wine's {@code call}, which alters its exit code. */
    Result cmd(Sandbox box, String dir, String line) {
        box.write(dir + "/line.bat", "@echo off\r\n" + line + "\r\n");
        return start(box, dir, "cmd", "/c", "line.bat").await();
    }

    /** Ends this prefix's processes, and no others. */
    void endProcesses() {
        run("wineserver", "--kill");
        run("wineserver", "--wait");
    }

    @Override
    public void close() {
        endProcesses();
        Deleter.deleteTree(prefix);
    }
}
