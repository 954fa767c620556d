package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.regex.Pattern;
import kit.api.platform.WholeFiles;
import kit.runner.storage.http.BadReply;
import org.eclipse.aether.spi.connector.transport.GetTask;

/**
 * The kinds of file in a repository, each with a download size limit. Knowing the kind lets kit refuse a login page
 * that comes with status 200, which would otherwise stay in the local repository permanently.
 */
enum RemoteFileKind {
    CHECKSUM("a checksum", 64L << 10),
    POM("a POM", BoundedPomReader.MAX_BYTES),
    MODULE("module metadata", 16L << 20),
    METADATA("a list of versions", 16L << 20),
    ARCHIVE("a zip archive", 4L << 30),
    OTHER("the file that was asked for", 4L << 30);

    static final int HEAD_BYTES = 1 << 16;
    private static final Pattern WEB_PAGE =
            Pattern.compile("(?is)[^<\\w]*+(<\\?xml[^>]*+>\\s*+)?<(!doctype\\s+html|html)[\\s>]");

    private static final Pattern XML_END =
            Pattern.compile("</(project|model|metadata)\\s*>|<(project|metadata)[^<>]*/>");

    private final String description;
    private final long maxBytes;

    RemoteFileKind(String description, long maxBytes) {
        this.description = description;
        this.maxBytes = maxBytes;
    }

    static RemoteFileKind at(String path) {
        return switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "md5", "sha1", "sha256", "sha512" -> CHECKSUM;
            case "pom" -> POM;
            case "module" -> MODULE;
            case "jar", "war", "ear", "aar", "zip" -> ARCHIVE;
            default -> path.endsWith("maven-metadata.xml") ? METADATA : OTHER;
        };
    }

    long maxBytes() {
        return maxBytes;
    }

    /** Throws unless what the task has downloaded can be a file of this kind. */
    void check(GetTask task) throws IOException {
        File file = task.getDataFile();
        String head;
        try (InputStream in =
                file == null ? new ByteArrayInputStream(task.getDataBytes()) : new FileInputStream(file)) {
            head = asText(in.readNBytes(HEAD_BYTES));
        }
        String path = task.getLocation().getPath();
        boolean webPage = isWebPage(head) && !path.matches(".*\\.x?html?");
        boolean fits = switch (this) {
            case POM -> head.contains("<project") || head.contains("<model");
            case MODULE -> head.contains("formatVersion");
            case METADATA -> head.contains("<metadata");
            case ARCHIVE -> file == null || WholeFiles.isZip(file.toPath());
            case CHECKSUM, OTHER -> true;
        };
        if (webPage || !fits) {
            throw new BadReply(
                    "its reply for " + path + " is " + (webPage ? "a web page, " : "") + "not " + description);
        }
    }

    /** Enough decoding to find ASCII markup in any encoding, UTF-16 included. */
    static String asText(byte[] bytes) {
        return new String(bytes, ISO_8859_1).replace("\0", "");
    }

    static boolean isWebPage(String head) {
        return WEB_PAGE.matcher(head).lookingAt();
    }

    /** Whether a file of this kind is complete, and not truncated. */
    boolean isWhole(File file) throws IOException {
        return switch (this) {
            case ARCHIVE -> WholeFiles.isZip(file.toPath());
            case POM, METADATA ->
                file.length() > maxBytes
                        || XML_END.matcher(asText(Files.readAllBytes(file.toPath())))
                                .find();
            case MODULE -> file.length() > maxBytes || isBalanced(asText(Files.readAllBytes(file.toPath())));
            case CHECKSUM, OTHER -> true;
        };
    }

    private static boolean isBalanced(String json) {
        return json.strip().endsWith("}")
                && CharMatcher.is('{').countIn(json) <= CharMatcher.is('}').countIn(json);
    }
}
