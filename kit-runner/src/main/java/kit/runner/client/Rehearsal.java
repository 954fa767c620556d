package kit.runner.client;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;
import kit.runner.client.wire.StandardStreams;

/**
 * Loads the classes that the client needs for a build, and touches no project. {@code bin/kit} runs it once to make the
 * client's class-data archive.
 */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] unused) throws IOException, ClassNotFoundException {
        File jar = Unpacker.kitJar();
        try (ZipFile zip = new ZipFile(jar)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")) {
                    load(entry.getName().replace(".class", "").replace('/', '.'));
                }
            }
        }
        File place = BuildLocator.place(String.valueOf(jar.getAbsoluteFile().getParent()));
        Arguments arguments = new Arguments(List.of("run", "build"));
        Environment.requireReadable(arguments.all());
        Request request =
                new Request(arguments.all(), "", "", "", Environment.variables(), Environment.systemProperties());
        new Conversation(new Launcher(place, false, null, arguments.all()), request);
        Files.getOwner(place.toPath(), LinkOption.NOFOLLOW_LINKS);
        new RandomAccessFile(jar, "r").close();
        StandardStreams.ofServer(InputStream.nullInputStream(), OutputStream.nullOutputStream())
                .write(Connection.REQUEST, request.encode());
    }

    private static void load(String name) throws ClassNotFoundException {
        try {
            Class.forName(name);
        } catch (NoClassDefFoundError e) {
            // The class is in a package that the client uses, but needs classes that are not on the client's classpath.
        }
    }
}
