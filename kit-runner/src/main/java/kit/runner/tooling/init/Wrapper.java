package kit.runner.tooling.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import kit.runner.client.settings.UsageException;
import org.jspecify.annotations.Nullable;

/** The scripts {@code kitw} and {@code kitw.cmd}, which pin one kit.jar by its address and its SHA-256. */
public record Wrapper(URI url, String sha256) {
    private static final String MARK = "Written by `kit wrapper`";
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int LARGEST_JAR = 128 << 20;

    /** Without a sum, the file is fetched to learn it. */
    public static Wrapper of(String address, @Nullable String sha256) {
        URI url = parse(address);
        if (sha256 != null && !sha256.matches("\\p{XDigit}{64}")) {
            throw new UsageException("--sha256 must be 64 hex digits, and is '" + sha256 + "'.");
        }
        return new Wrapper(url, sha256 == null ? fetchSum(url) : sha256.toLowerCase(Locale.ROOT));
    }

    private static URI parse(String address) {
        try {
            URI url = new URI(address);
            if (url.getRawUserInfo() != null) {
                throw new UsageException(
                        "The address has a user's name or password, and the scripts are for checking in.\n  Leave them out; kitw takes credentials from ~/.netrc.");
            }
            if (List.of("https", "http", "file").contains(String.valueOf(url.getScheme()))) {
                return URI.create(url.toASCIIString().replace("'", "%27"));
            }
        } catch (URISyntaxException e) {
            // The message below says what an address looks like.
        }
        throw new UsageException(
                "'" + address
                        + "' is not the address of a kit.jar.\n  Give one that starts with https://, http:// or file://, with %20 for a space.");
    }

    private static String fetchSum(URI url) {
        try {
            URLConnection connection = url.toURL().openConnection();
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            byte[] jar;
            try (InputStream in = connection.getInputStream()) {
                jar = in.readNBytes(LARGEST_JAR + 1);
            }
            if (jar.length < 2 || jar[0] != 'P' || jar[1] != 'K' || jar.length > LARGEST_JAR) {
                throw new UsageException(
                        url + " is not a jar.\n  Give the address of kit.jar itself, not of a page that links to it.");
            }
            if (jar.length < connection.getContentLengthLong()) {
                throw new IOException("the download broke off");
            }
            return Hashing.sha256().hashBytes(jar).toString();
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException("kit cannot fetch " + url + " to learn its SHA-256: " + e
                    + "\n  Correct the address, or give the sum with --sha256.");
        }
    }

    /** Writes both scripts. It overwrites existing files only if kit wrote them. */
    public void writeInto(Path dir, Path templates) throws IOException {
        Path sh = dir.resolve("kitw");
        Path cmd = dir.resolve("kitw.cmd");
        for (Path script : List.of(sh, cmd)) {
            if (Files.exists(script, NOFOLLOW_LINKS)
                    && !(Files.isRegularFile(script)
                            && Files.readString(script, ISO_8859_1).contains(MARK))) {
                throw new UsageException(
                        script + " exists, and kit did not write it.\n  Move it away, and run kit wrapper again.");
            }
        }
        Files.writeString(sh, fill(templates.resolve("wrapper/kitw"), url.toString(), "\n"));
        sh.toFile().setExecutable(true, false);
        Files.writeString(
                cmd, fill(templates.resolve("wrapper/kitw.cmd"), url.toString().replace("%", "%%"), "\r\n"));
    }

    private String fill(Path template, String address, String lineEnd) throws IOException {
        return Files.readString(template)
                .replaceAll("\r?\n", lineEnd)
                .replace("@SHA256@", sha256)
                .replace("@URL@", address);
    }
}
