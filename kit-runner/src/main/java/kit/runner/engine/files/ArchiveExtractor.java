package kit.runner.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import kit.api.BuildException;
import kit.api.platform.Deleter;
import kit.api.platform.FileNames;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.Quantity;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** Unpacks one archive that may be hostile into an empty directory. Links are made last, so nothing is written through one. */
final class ArchiveExtractor {
    private static final int LONGEST_LINK = 4096;

    /**
     * The target of the broken link that stands in for a device, a pipe, or a link that leads nowhere. A copy warns of
     * a broken link, so the entry is not left out in silence.
     */
    private static final String NOWHERE = ".kit-no-such-file";

    private final Path archive;
    private final Path target;
    private final ArchiveLimits limits;
    private final Map<Path, String> links = new TreeMap<>();
    private final Set<String> names = new HashSet<>();
    private long entries;
    private long bytes;

    ArchiveExtractor(Path archive, Path target, ArchiveLimits limits) {
        this.archive = archive;
        this.target = target;
        this.limits = limits;
    }

    void unpack(ArchiveTrees.Format format) {
        try {
            if (format == ArchiveTrees.Format.ZIP) {
                unpackZip();
            } else {
                unpackTar();
            }
            FileNames.refuseClash(target, names);
            makeLinks();
        } catch (IOException | IllegalArgumentException e) {
            throw new BuildException(
                    "cannot unpack " + archive + " as a " + format.name().toLowerCase(Locale.ROOT) + " archive: "
                            + (e.getCause() == null ? e : e.getCause())
                            + "\nThe file may be damaged, or of another kind.",
                    e);
        }
    }

    private void unpackZip() throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
            List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
            // Check the sizes in the zip's index before writing anything. An entry that exceeds its size fails in
            // write().
            for (ZipArchiveEntry entry : all) {
                admit(entry.getName(), entry.getSize());
            }
            for (ZipArchiveEntry entry : all) {
                Path path = place(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(path);
                    continue;
                }
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (entry.isUnixSymlink()) {
                        links.put(path, new String(in.readNBytes(LONGEST_LINK), UTF_8));
                    } else {
                        write(in, path, entry.getSize(), entry.getUnixMode());
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum for " + entry.getName());
                    }
                }
            }
        }
    }

    private void unpackTar() throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(archive));
                TarArchiveInputStream tar = new TarArchiveInputStream(decompressed(raw), UTF_8.name())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("a header's checksum is wrong");
                }
                long size = Math.max(entry.getSize(), entry.getRealSize());
                Path path = admit(entry.getName(), size);
                if (entry.isDirectory()) {
                    Files.createDirectories(path);
                } else if (entry.isSymbolicLink()) {
                    links.put(path, entry.getLinkName());
                } else if (entry.isLink()) {
                    copyHardLink(place(entry.getLinkName()), path, entry.getMode());
                } else if (entry.isFIFO() || entry.isBlockDevice() || entry.isCharacterDevice()) {
                    links.put(path, NOWHERE);
                } else {
                    write(tar, path, size, entry.getMode());
                }
            }
            if (entries == 0 && tar.getBytesRead() < 512) {
                throw new EOFException("it is too short");
            }
        }
    }

    private static InputStream decompressed(InputStream in) throws IOException {
        in.mark(16);
        byte[] start = in.readNBytes(12);
        in.reset();
        if (start.length > 2 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
            return new GZIPInputStream(in, 1 << 16);
        }
        if (BZip2CompressorInputStream.matches(start, start.length)) {
            return new BZip2CompressorInputStream(in, true);
        }
        return XZCompressorInputStream.matches(start, start.length)
                ? XZCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get()
                : in;
    }

    private void copyHardLink(Path original, Path path, int mode) throws IOException {
        if (original.equals(path)) {
            return;
        }
        long size = Files.size(original);
        count(size);
        try (InputStream in = Files.newInputStream(original)) {
            write(in, path, size, mode);
        }
    }

    private Path admit(String name, long size) {
        if (++entries > limits.entries()) {
            throw tooLarge("has more than " + limits.entries() + " entries", ArchiveLimits.MAX_ENTRIES);
        }
        count(size);
        Path path = place(name);
        names.add(TreeWalker.relative(target, path));
        return path;
    }

    private void count(long size) {
        if (size > limits.bytes() - bytes) {
            throw tooLarge("expands to more than " + Quantity.bytes(limits.bytes()), ArchiveLimits.MAX_SIZE);
        }
        bytes += Math.max(0, size);
    }

    private BuildException tooLarge(String finding, String property) {
        return new BuildException("the archive " + archive + " " + finding + "\nIf you trust it, raise the limit "
                + property + " in kit.properties.");
    }

    private Path place(String name) {
        Path path = target.resolve(name).normalize();
        if (!path.startsWith(target)
                || !target.resolve(name.replace('\\', '/')).normalize().startsWith(target)) {
            throw outside(name, "would land outside its destination");
        }
        return path;
    }

    private BuildException outside(String name, String finding) {
        return new BuildException("the archive " + archive + " is refused: its entry '" + name + "' " + finding);
    }

    private void write(InputStream in, Path path, long announced, int mode) throws IOException {
        Files.createDirectories(requireNonNull(path.getParent()));
        try (OutputStream out = Files.newOutputStream(path)) {
            byte[] buffer = new byte[1 << 14];
            long written = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                written += read;
                if (written > announced) {
                    throw new IOException(target.relativize(path) + " is larger than the archive says");
                }
                out.write(buffer, 0, read);
            }
        }
        FileStat.setMode(path, (mode & 0100) == 0 ? 0644 : 0755);
    }

    private void makeLinks() throws IOException {
        for (Map.Entry<Path, String> link : links.entrySet()) {
            Path path = link.getKey();
            String name = TreeWalker.relative(target, path);
            if (!path.resolveSibling(link.getValue()).normalize().startsWith(target)
                    || Path.of(link.getValue()).isAbsolute()) {
                throw leadsOut(path);
            }
            if (Files.exists(path, NOFOLLOW_LINKS) || Deleter.isBehindLink(target, path)) {
                throw outside(
                        name,
                        "is a link that other entries would be written through, perhaps outside their destination");
            }
            Files.createDirectories(requireNonNull(path.getParent()));
            Links.create(path, Path.of(link.getValue()));
        }
        // A chain of links can lead out of the directory even if each link alone stays inside.
        Path real = target.toRealPath();
        for (Path path : links.keySet()) {
            if (!Files.exists(path)) {
                // Where the original would lead cannot be checked.
                Files.delete(path);
                Links.create(path, Path.of(NOWHERE));
            } else if (!path.toRealPath().startsWith(real)) {
                throw leadsOut(path);
            }
        }
    }

    private BuildException leadsOut(Path link) {
        return outside(
                TreeWalker.relative(target, link), "is a link to " + links.get(link) + ", outside its destination");
    }
}
