package kit.runner.tooling.init;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.runner.client.settings.UsageException;
import kit.runner.resolve.maven.ModelParts;
import kit.runner.storage.http.HttpConnections;
import kit.runner.storage.http.PlainRequests;
import org.jspecify.annotations.Nullable;

/**
 * The kit.jar that a project's wrapper fetches.
 *
 * @param inRepository its path in a Maven repository, or empty; the wrapper looks in the local one first
 */
public record Wrapper(URI url, String sha256, String inRepository) {
    private static final Pattern COORDINATES =
            Pattern.compile("(\\w[\\w-]*(?:\\.[\\w-]+)*):(\\w[\\w.-]*):(\\w[\\w.+-]*)");

    private static final int LARGEST_JAR = 128 << 20;

    /** Without a sum, the file is fetched to learn it. */
    public static Wrapper of(String address, @Nullable String sha256) {
        URI url = parse(address);
        if (sha256 != null && !sha256.matches("\\p{XDigit}{64}")) {
            throw new UsageException("--sha256 must be 64 hex digits, and is '" + sha256 + "'.");
        }
        return new Wrapper(url, sha256 == null ? fetchSum(url) : sha256.toLowerCase(Locale.ROOT), "");
    }

    /** The path that group:artifact:version has in a Maven repository. */
    public static String pathOf(String coordinates) {
        Matcher parts = COORDINATES.matcher(coordinates);
        if (!parts.matches() || coordinates.endsWith("-SNAPSHOT")) {
            throw new UsageException(
                    "'" + coordinates
                            + "' is not the coordinates of a release.\n  Give them as in com.acme:kit:1.0, with a version that is no snapshot.");
        }
        return String.join(
                "/",
                parts.group(1).replace('.', '/'),
                parts.group(2),
                parts.group(3),
                parts.group(2) + "-" + parts.group(3) + ".jar");
    }

    /** The address of a file in a repository; in Maven Central if that is null. */
    public static String addressIn(@Nullable String repository, String path) {
        return parse((repository == null ? new ModelParts().centralUrl() : repository).replaceFirst("/*$", "/") + path)
                .toString();
    }

    public Wrapper withRepositoryPath(String path) {
        return new Wrapper(url, sha256, path);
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
            byte[] jar = url.getScheme().equals("file") ? Files.readAllBytes(Path.of(url)) : download(url);
            if (jar.length < 2 || jar[0] != 'P' || jar[1] != 'K') {
                throw new UsageException(
                        url + " is not a jar.\n  Give the address of kit.jar itself, not of a page that links to it.");
            }

            return Hashing.sha256().hashBytes(jar).toString();
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException("kit cannot fetch " + url + " to learn its SHA-256: " + e
                    + "\n  Correct the address, or give the sum with --sha256.");
        }
    }

    private static byte[] download(URI url) throws IOException {
        Path file = Files.createTempFile("kit", ".jar");
        try (HttpConnections connections = new HttpConnections(System.getProperties())) {
            new PlainRequests(connections).download(url, file, LARGEST_JAR);
            return Files.readAllBytes(file);
        } finally {
            Files.delete(file);
        }
    }
}
