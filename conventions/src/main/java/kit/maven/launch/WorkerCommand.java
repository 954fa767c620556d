package kit.maven.launch;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import kit.api.Repositories;
import kit.jvm.tools.Jdks;
import kit.maven.wire.Setup;
import org.objectweb.asm.ClassReader;

/**
 * How to start a worker. Two workers with equal commands can stand in for each other.
 *
 * @param root the working directory
 */
public record WorkerCommand(MavenHome home, Path root, List<String> jvmArgs, Map<String, String> environment) {
    /** These differ from one call of kit to the next, and say nothing to a goal. */
    private static final Set<String> OF_THE_SHELL = Set.of("_", "PWD", "OLDPWD", "SHLVL");

    /** They decide how downloads reach a repository. */
    private static final Pattern NETWORK =
            Pattern.compile("(https?\\.(proxy|nonProxy)|javax\\.net\\.ssl\\.|aether\\.).*");

    private static final int FEW_CORES = 4;
    private static final String BOOTSTRAP = "kit.maven.worker.Bootstrap";

    /** With this process's environment and network settings. */
    public static WorkerCommand of(MavenHome home, Path root, List<String> jvmArgs) {
        List<String> all = new ArrayList<>();
        new TreeSet<>(System.getProperties().stringPropertyNames())
                .stream()
                        .filter(NETWORK.asMatchPredicate())
                        .forEach(name -> all.add("-D" + name + "=" + System.getProperty(name)));
        all.addAll(jvmArgs);
        return new WorkerCommand(
                home, root, all, Map.copyOf(Maps.filterKeys(System.getenv(), name -> !OF_THE_SHELL.contains(name))));
    }

    /** Where Maven finds the settings and repositories that kit uses. */
    public Setup setup(Repositories.Access access) {
        return new Setup(
                root.toFile(),
                access.userSettings().toFile(),
                access.globalSettings().map(Path::toFile).orElse(null),
                access.localRepository().toFile(),
                access.offline(),
                access.remotes().stream()
                        .filter(remote -> !remote.user().isEmpty())
                        .map(remote -> new Setup.Login(remote.id(), remote.user(), remote.password()))
                        .toList());
    }

    /** The worker's files go into the directory, which only this user may read. */
    ProcessBuilder builder(Path dir, Path replyFile) throws IOException {
        Path bootstrap = bootstrapJar(dir);
        List<Path> realm = new ArrayList<>(List.of(home.dir().resolve("conf/logging"), locationOf(ClassReader.class)));
        realm.addAll(home.jarsIn("lib"));
        realm.add(locationOf(WorkerCommand.class));
        List<String> options = new ArrayList<>(List.of(
                // With few cores, the optimizing compiler takes more from most goals than it gives back.
                "-XX:TieredStopAtLevel=" + (Runtime.getRuntime().availableProcessors() <= FEW_CORES ? 1 : 4),
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "-Dorg.fusesource.jansi.Ansi.disable=true",
                "-Dguice_bytecode_gen_option=DISABLED",
                "-Dmaven.home=" + home.dir(),
                "-Dmaven.conf=" + home.dir().resolve("conf"),
                "-Dmaven.multiModuleProjectDirectory=" + root));
        if (Runtime.version().feature() >= 24) {
            options.addAll(List.of("--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"));
        }
        if (jvmArgs.stream().anyMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.remove("-XX:+UseSerialGC");
        }
        options.addAll(jvmArgs);
        // The JVM splits an agent's path at an equals sign, and the checkout's path may have one.
        options.add("-javaagent:" + (bootstrap.startsWith(root) ? root.relativize(bootstrap) : bootstrap));
        options.addAll(List.of("-cp", home.jarsIn("boot").get(0) + File.pathSeparator + bootstrap));
        ProcessBuilder builder = new ProcessBuilder(
                        Jdks.tool(Jdks.running(), "java").toString(),
                        "@"
                                + Files.write(
                                        dir.resolve("options"),
                                        options.stream()
                                                .map(WorkerCommand::quoted)
                                                .toList(),
                                        Charset.forName(System.getProperty("native.encoding"))),
                        BOOTSTRAP,
                        replyFile.toString(),
                        Files.write(
                                        dir.resolve("realm"),
                                        realm.stream().map(Path::toString).toList())
                                .toString())
                .directory(root.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    private static String quoted(String option) {
        return '"' + option.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    private static Path bootstrapJar(Path dir) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", BOOTSTRAP);
        manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
        Path jar = dir.resolve("bootstrap.jar");
        String entry = BOOTSTRAP.replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = requireNonNull(WorkerCommand.class.getResourceAsStream("/" + entry))) {
            out.putNextEntry(new ZipEntry(entry));
            in.transferTo(out);
        }
        return jar;
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
