package kit.runner.client;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;

/** Unpacks the jars inside kit.jar into {@code $KIT_HOME/versions}, once for each build of kit. */
final class Unpacker {
    private static final String LIBRARIES = "lib/";

    private Unpacker() {}

    static File kitJar() {
        try {
            return new File(Unpacker.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static Installation install() throws IOException {
        try (ZipFile kit = new ZipFile(kitJar())) {
            List<ZipEntry> jars = new ArrayList<>();
            long id = 0;
            for (ZipEntry entry : Collections.list(kit.entries())) {
                if (entry.getName().startsWith(LIBRARIES) && !entry.isDirectory()) {
                    jars.add(entry);
                    id = (id + entry.getName().hashCode() + (entry.getCrc() << 32 | entry.getSize()))
                            * 0x9E3779B97F4A7C15L;
                    id ^= id >>> 29;
                }
            }
            if (jars.isEmpty()) {
                // The test kit starts the client from jars that are unpacked already.
                return Installation.running();
            }
            Path dir = StateDirectory.home().toPath().resolve("versions").resolve(Long.toHexString(id));
            for (ZipEntry jar : jars) {
                Path file = dir.resolve(jar.getName().substring(LIBRARIES.length()));
                if (file.toFile().length() != jar.getSize()) {
                    unpack(kit, jar, file);
                }
            }
            Installation.markUsed(dir.toFile());
            File besideJar = kitJar().getParentFile();
            if (new File(StateDirectory.home(), "wrapper").equals(besideJar.getParentFile())) {
                Installation.markUsed(besideJar);
            }
            return new Installation(dir);
        }
    }

    /** Another kit may be doing the same, so each jar is written under a temporary name and then renamed. */
    private static void unpack(ZipFile kit, ZipEntry jar, Path file) {
        Path partial = file.resolveSibling(file.getFileName() + "." + System.nanoTime());
        try (InputStream in = kit.getInputStream(jar)) {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.copy(in, partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            partial.toFile().delete();
            if (file.toFile().length() == jar.getSize()) {
                // Another kit process unpacked the jar first, and has it open.
                return;
            }
            throw new UsageException("kit cannot unpack itself into " + StateDirectory.home() + ": " + e
                    + "\n  Set KIT_HOME to a directory that you can write to.");
        }
    }
}
