package kit.runner.engine.jdk;

import static java.util.Objects.requireNonNullElse;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Logger;
import kit.api.internal.Failures;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.api.platform.OpenFiles;
import kit.jdk.Jdk;
import kit.net.Http;
import kit.runner.engine.files.ArchiveTrees;

/**
 * Fetches Eclipse Temurin through Adoptium's API, into {@code <dir>/temurin-<version>-<system>}. That directory appears whole or not at all.
 * A lock in {@code .downloads} lets one of several builds fetch, while the others wait and use its result.
 */
record JdkDownload(Path dir, AdoptiumSystem system) {
    static final String WANTED = "kit.jdk.download";
    static final String URL = "kit.jdk.url";
    static final String ADOPTIUM = "https://api.adoptium.net";

    private static final long LONGEST_REPLY = 16L << 20;
    private static final long LONGEST_ARCHIVE = 1L << 30;

    private record Archive(String release, String name, URI link, String sum) {}

    /** The directories of this system's JDKs. A home that is shared with a container may hold others too. */
    List<Path> installed() {
        return childrenOf(dir).stream()
                .filter(child -> child.getFileName().toString().matches("temurin-\\d+-" + system))
                .toList();
    }

    /** On macOS a JDK's home lies inside a bundle. */
    static Path homeIn(Path dir) {
        return Files.isDirectory(dir.resolve("Contents/Home")) ? dir.resolve("Contents/Home") : dir;
    }

    private static List<Path> childrenOf(Path parent) {
        return Arrays.stream(requireNonNullElse(parent.toFile().list(), new String[0]))
                .sorted()
                .map(parent::resolve)
                .toList();
    }

    private static boolean holds(Path place, int feature) {
        Jdk jdk = new Jdk(homeIn(place));
        return Files.isRegularFile(jdk.tool("javac")) && jdk.feature() == feature;
    }

    /** Returns the JDK's home. Throws a {@link BuildException} that says what went wrong, and then leaves nothing. */
    Path fetch(int feature, String api, Supplier<Http> http, Logger logger) {
        Path target = dir.resolve("temurin-" + feature + "-" + system);
        Path scratch = dir.resolve(".downloads").resolve(target.getFileName());
        // A file lock is the whole process's, and included builds search on their own.
        synchronized (JdkDownload.class) {
            try (RandomAccessFile lock = openLock(scratch)) {
                if (lock.getChannel().tryLock() == null) {
                    logger.info("Waiting for another build to download JDK " + feature + ".");
                    lock.getChannel().lock();
                }
                if (!holds(target, feature)) {
                    install(feature, api, http.get(), scratch, target, logger);
                }
                return homeIn(target);
            } catch (IOException | BuildException | IllegalArgumentException e) {
                throw new BuildException(
                        "JDK " + feature + " could not be downloaded through " + api + ": " + Failures.messageOf(e)
                                + "\nTry again, name a mirror in " + URL
                                + ", or install that JDK and name its directory in " + JdkSearch.MORE + ".",
                        e);
            }
        }
    }

    private RandomAccessFile openLock(Path scratch) throws IOException {
        Files.createDirectories(dir.resolve(".downloads"));
        return new RandomAccessFile(scratch + ".lock", "rw");
    }

    private void install(int feature, String api, Http http, Path scratch, Path target, Logger logger)
            throws IOException {
        // A build that was killed may have left it.
        Deleter.deleteTree(scratch);
        try {
            Path reply = Files.createDirectories(scratch).resolve("assets.json");
            URI query = URI.create(api.strip().replaceFirst("/+$", "") + "/v3/assets/latest/" + feature + "/hotspot?os="
                    + system.os() + "&architecture=" + system.architecture() + "&image_type=jdk&vendor=eclipse");
            http.download(query, reply, LONGEST_REPLY);
            Archive archive = archiveIn(Files.readString(reply), query);
            logger.info("Downloading " + archive.release() + " into " + target + ".");
            Path file = scratch.resolve("archive");
            http.download(archive.link(), file, LONGEST_ARCHIVE);
            String sum = MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
            if (!sum.equalsIgnoreCase(archive.sum())) {
                throw new IOException(
                        archive.name() + " has the SHA-256 checksum " + sum + ", and should have " + archive.sum());
            }
            Path content = Files.createDirectory(scratch.resolve("content"));
            ArchiveTrees.unpack(
                    archive.name().endsWith(".zip") ? ArchiveTrees.Format.ZIP : ArchiveTrees.Format.TAR, file, content);
            Path jdk = childrenOf(content).stream()
                    .filter(child -> Links.isPlainDirectory(child) && holds(child, feature))
                    .findFirst()
                    .orElseThrow(() -> new IOException(archive.name() + " holds no JDK " + feature));
            Deleter.deleteTree(target);
            OpenFiles.replace(jdk, target);
        } finally {
            Deleter.deleteIfPossible(scratch);
        }
    }

    /** A mirror may be a static file that ignores the query, so the reply is filtered again. */
    private Archive archiveIn(String reply, URI query) throws IOException {
        try {
            for (JsonElement element : JsonParser.parseString(reply).getAsJsonArray()) {
                JsonObject binary = objectIn(element.getAsJsonObject(), "binary");
                JsonObject file = objectIn(binary, "package");
                if (textIn(binary, "os", system.os()).equals(system.os())
                        && textIn(binary, "architecture", system.architecture()).equals(system.architecture())
                        && textIn(binary, "image_type", "jdk").equals("jdk")
                        && !textIn(file, "link", "").isEmpty()) {
                    String link = textIn(file, "link", "");
                    String name = textIn(file, "name", link);
                    if (textIn(file, "checksum", "").isBlank()) {
                        throw new IOException("it gives no checksum for " + name);
                    }
                    return new Archive(
                            textIn(element.getAsJsonObject(), "release_name", name),
                            name,
                            query.resolve(link),
                            textIn(file, "checksum", ""));
                }
            }
        } catch (JsonParseException | IllegalStateException e) {
            throw new IOException("its reply is not the list that Adoptium's API gives");
        }
        throw new IOException("it has none for " + system);
    }

    private static JsonObject objectIn(JsonObject parent, String key) {
        return parent.get(key) instanceof JsonObject found ? found : new JsonObject();
    }

    private static String textIn(JsonObject parent, String key, String fallback) {
        return parent.has(key) && parent.get(key).isJsonPrimitive()
                ? parent.get(key).getAsString()
                : fallback;
    }
}
