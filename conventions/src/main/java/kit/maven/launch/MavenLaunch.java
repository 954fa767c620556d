package kit.maven.launch;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.Repositories;
import kit.api.WorkerJob;
import kit.api.WorkerSpec;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import kit.maven.wire.Serial;
import kit.maven.wire.Setup;

/**
 * Sends requests to Maven in one of kit's workers.
 *
 * @param root the build's root directory, which is the worker's working directory
 */
public record MavenLaunch(MavenHome home, Path root, List<String> jvmArgs) {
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

    /** Chooses a worker that has only Maven's launcher on its classpath. */
    public void configure(WorkerSpec spec) throws IOException {
        spec.classpath.from(home.jarsIn("boot").get(0));
        spec.jvmArgs
                .addAll(List.of(
                        "-Dorg.fusesource.jansi.Ansi.disable=true",
                        "-Dguice_bytecode_gen_option=DISABLED",
                        "-Dmaven.home=" + home.dir(),
                        "-Dmaven.conf=" + home.dir().resolve("conf"),
                        "-Dmaven.multiModuleProjectDirectory=" + root))
                .addAll(jvmArgs);
    }

    /** The job that gives Maven's answer, for {@link #reply}. */
    public WorkerJob<byte[]> job(Request request) throws IOException {
        List<Path> realm = new ArrayList<>(List.of(home.dir().resolve("conf/logging")));
        realm.addAll(home.jarsIn("lib"));
        realm.add(locationOf(MavenLaunch.class));
        return new Call(realm, Serial.encode(request));
    }

    public static Reply reply(byte[] answer) throws IOException {
        return Serial.decode(answer, Reply.class);
    }

    /** Maven's realm has message classes of its own, so the request reaches it as bytes. */
    @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
    private record Call(List<Path> realm, byte[] request) implements WorkerJob<byte[]> {
        @Override
        public byte[] run() throws Exception {
            return MavenRealm.answer(realm, request);
        }
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
