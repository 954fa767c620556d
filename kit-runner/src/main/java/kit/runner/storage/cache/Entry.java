package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import kit.api.BuildException;
import kit.api.platform.Deleter;
import kit.api.platform.FileNames;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/**
 * A cache entry that has been verified, open for unpacking.
 *
 * <p>Layout, version 1: the line {@code kit entry 1}; then, deflated, the {@link Manifest} and the content of each of its
 * files in order; and last the SHA-256 of all that came before. The local file and the shared blob are the same bytes.
 */
public final class Entry implements Closeable {
    private static final byte[] MAGIC = "kit entry 1\n".getBytes(UTF_8);
    private static final int SUM_BYTES = 32;
    private static final int BUFFER = 1 << 16;
    private static final int LARGEST_MANIFEST = 64 << 20;

    private final Manifest manifest;
    private final DataInputStream content;

    private Entry(Manifest manifest, DataInputStream content) {
        this.manifest = manifest;
        this.content = content;
    }

    /** The entry is damaged or hostile. The message completes "the entry ...". */
    static final class Unusable extends IOException {
        private static final long serialVersionUID = 1L;

        Unusable(String finding) {
            super(finding);
        }
    }

    /**
     * Packs the manifest's files, which lie below the roots, one for each output. Fails if a file's content no longer
     * matches its hash in the manifest.
     */
    public static void write(Path file, Manifest manifest, List<Path> roots) throws IOException {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        MessageDigest sum = Hasher.newDigest();
        try (OutputStream raw = new BufferedOutputStream(new FileOutputStream(file.toFile()), BUFFER)) {
            OutputStream summed = new DigestOutputStream(raw, sum);
            summed.write(MAGIC);
            DeflaterOutputStream deflated = new DeflaterOutputStream(summed, deflater, BUFFER);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(deflated, BUFFER));
            manifest.write(out);
            for (int i = 0; i < roots.size(); i++) {
                for (Manifest.Item item : manifest.outputs().get(i).items()) {
                    if (item.kind() == Manifest.Kind.FILE) {
                        try (InputStream in = new FileInputStream(
                                roots.get(i).resolve(item.path()).toFile())) {
                            copy(item, in, out);
                        }
                    }
                }
            }
            out.flush();
            deflated.finish();
            raw.write(sum.digest());
        } finally {
            deflater.end();
        }
    }

    /**
     * Verifies and opens an entry. The file stays open until it is unpacked, so it does no harm if another build
     * replaces or prunes it meanwhile.
     */
    static Entry open(Path path, Hash key) throws IOException {
        FileInputStream file = new FileInputStream(path.toFile());
        try {
            long length = file.getChannel().size() - SUM_BYTES;
            if (length < MAGIC.length
                    || !Arrays.equals(
                            sumOf(file, length, OutputStream.nullOutputStream()).bytes(), file.readNBytes(SUM_BYTES))) {
                throw new Unusable("is damaged");
            }
            file.getChannel().position(0);
            if (!Arrays.equals(file.readNBytes(MAGIC.length), MAGIC)) {
                throw new Unusable("has an unknown format");
            }
            DataInputStream in = new DataInputStream(
                    new BufferedInputStream(new InflaterInputStream(new BufferedInputStream(file, BUFFER)), BUFFER));
            Manifest manifest = Manifest.read(new DataInputStream(ByteStreams.limit(in, LARGEST_MANIFEST)));
            if (!manifest.key().equals(key)) {
                throw new Unusable("belongs to another key");
            }
            Optional<String> refusal = manifest.refusal();
            if (refusal.isPresent()) {
                throw new Unusable("is refused, since " + refusal.get());
            }
            return new Entry(manifest, in);
        } catch (IOException | IllegalArgumentException e) {
            file.close();
            throw e instanceof Unusable known ? known : new Unusable("is damaged");
        }
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Writes each output at its root. Links are made last, and nothing is written through one that is there already. */
    public void unpack(List<Path> roots) throws IOException {
        Map<Path, Manifest.Item> later = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i < roots.size(); i++) {
            Path root = roots.get(i);
            Set<Path> checked = new HashSet<>();
            try {
                FileNames.refuseClash(
                        root,
                        manifest.outputs().get(i).items().stream()
                                .map(Manifest.Item::path)
                                .toList());
            } catch (BuildException e) {
                throw new Unusable("is refused, since two of its files differ only by case");
            }
            for (Manifest.Item item : manifest.outputs().get(i).items()) {
                Path target = root.resolve(item.path());
                Path dir = item.kind() == Manifest.Kind.DIRECTORY ? target : requireNonNull(target.getParent());
                if (checked.add(dir)) {
                    if (Deleter.isBehindLink(root, dir.resolve("any"))) {
                        throw new Unusable("is refused, since '" + item.path() + "' would be written through a link");
                    }
                    Directories.create(dir);
                }
                if (item.kind() == Manifest.Kind.FILE) {
                    writeFile(item, target);
                } else {
                    later.put(target, item);
                }
            }
        }
        for (Map.Entry<Path, Manifest.Item> entry : later.entrySet()) {
            if (entry.getValue().kind() == Manifest.Kind.DIRECTORY) {
                FileStat.setMode(entry.getKey(), entry.getValue().mode());
            } else {
                Files.deleteIfExists(entry.getKey());
                Files.createSymbolicLink(
                        entry.getKey(), Path.of(entry.getValue().linkTarget()));
            }
        }
    }

    private void writeFile(Manifest.Item item, Path target) throws IOException {
        OpenFiles.delete(target);
        try (OutputStream out = new FileOutputStream(target.toFile())) {
            copy(item, content, out);
        }
        FileStat.setMode(target, item.mode());
    }

    private static void copy(Manifest.Item item, InputStream in, OutputStream out) throws IOException {
        if (!sumOf(in, item.size(), out).equals(item.hash())) {
            throw new Unusable("has other content for '" + item.path() + "' than it should");
        }
    }

    /** Copies this many bytes, and returns their hash. */
    private static Hash sumOf(InputStream in, long length, OutputStream out) throws IOException {
        MessageDigest sum = Hasher.newDigest();
        byte[] buffer = new byte[(int) Math.max(1, Math.min(length, BUFFER))];
        for (long left = length; left > 0; ) {
            int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                throw new Unusable("is cut short");
            }
            sum.update(buffer, 0, read);
            out.write(buffer, 0, read);
            left -= read;
        }
        return Hash.of(sum.digest());
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
