package kit.maven.launch;

import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import kit.api.Repositories;
import kit.api.WorkerJob;
import kit.api.WorkerSpec;
import kit.api.platform.OpenFiles;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import kit.maven.wire.Serial;
import kit.maven.wire.Setup;
import org.objectweb.asm.ClassReader;

/**
 * Sends requests to Maven in one of kit's workers.
 *
 * @param root the build's root directory, which is the worker's working directory
 */
public record MavenLaunch(MavenHome home, Path root, List<String> jvmArgs) {
    private static final String AGENT = "kit.maven.worker.Agent";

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

    /** Chooses a worker that has only Maven's launcher on its classpath, and an agent for observing the goals. */
    public void configure(WorkerSpec spec) throws IOException {
        Path agent = agentJar();
        spec.classpath.from(home.jarsIn("boot").get(0));
        spec.jvmArgs
                .addAll(List.of(
                        "-Dorg.fusesource.jansi.Ansi.disable=true",
                        "-Dguice_bytecode_gen_option=DISABLED",
                        "-Dmaven.home=" + home.dir(),
                        "-Dmaven.conf=" + home.dir().resolve("conf"),
                        "-Dmaven.multiModuleProjectDirectory=" + root))
                .addAll(jvmArgs)
                // The JVM splits an agent's path at an equals sign, and the checkout's path may have one.
                .add("-javaagent:" + (agent.startsWith(root) ? root.relativize(agent) : agent));
    }

    /** The job that gives Maven's answer, for {@link #reply}. */
    public WorkerJob<byte[]> job(Request request) throws IOException {
        List<Path> realm = new ArrayList<>(List.of(home.dir().resolve("conf/logging"), locationOf(ClassReader.class)));
        realm.addAll(home.jarsIn("lib"));
        realm.add(locationOf(MavenLaunch.class));
        return new Call(realm, Serial.encode(request));
    }

    public static Reply reply(byte[] answer) throws IOException {
        return Serial.decode(answer, Reply.class);
    }

    /** Maven's realm has message classes of its own, so the request reaches it as bytes. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Call(List<Path> realm, byte[] request) implements WorkerJob<byte[]> {
        @Override
        public byte[] run() throws Exception {
            return MavenRealm.answer(realm, AGENT, request);
        }
    }

    /** The jar holds one class, and is named for it, so that two versions of kit never share one. */
    private Path agentJar() throws IOException {
        String entry = AGENT.replace('.', '/') + ".class";
        byte[] code = Resources.toByteArray(Resources.getResource(MavenLaunch.class, "/" + entry));
        Path jar = home.dir().resolve("kit-agent-" + Integer.toHexString(Arrays.hashCode(code)) + ".jar");
        if (!Files.exists(jar)) {
            Manifest manifest = new Manifest();
            manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
            manifest.getMainAttributes().putValue("Premain-Class", AGENT);
            manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
            Path partial = Files.createTempFile(home.dir(), "agent", ".partial");
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(partial), manifest)) {
                out.putNextEntry(new ZipEntry(entry));
                out.write(code);
            }
            OpenFiles.replace(partial, jar);
        }
        return jar;
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
