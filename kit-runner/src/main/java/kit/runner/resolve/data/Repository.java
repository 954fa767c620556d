package kit.runner.resolve.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/** A Maven repository as a build names it. The id may be empty, and the credentials are those that its URL held. */
public record Repository(String id, String url, @Nullable String credentials, Groups groups) {
    /** The groups that a repository is asked for, each with those below it. If it is {@code exclusive}, no other is asked for them. */
    public record Groups(List<String> names, boolean exclusive) {
        public static final Groups ALL = new Groups(List.of(), false);

        public boolean has(String group) {
            return names.isEmpty() || names.stream().anyMatch(name -> (group + ".").startsWith(name + "."));
        }
    }

    public Repository(String id, String url, @Nullable String credentials) {
        this(id, url, credentials, Groups.ALL);
    }

    /** Its address is in Maven's super POM. */
    public static final Repository CENTRAL = new Repository("central", "", null);

    /** From a URL, a path that is relative to the directory, or the word "central". */
    public static Repository of(String id, String location, Path dir) {
        if (!id.matches("[\\w.-]*")) {
            throw new BuildException(
                    "a repository's id has only letters, digits, dots and dashes\nGive the id first, and then the URL or path.");
        }
        if (location.equals("central")) {
            return CENTRAL;
        }
        if (location.isBlank()) {
            throw new BuildException("a repository's location is empty\nGive a URL or a directory's path.");
        }
        if (!location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*")) {
            return ofDirectory(id, dir.resolve(location));
        }
        try {
            URI uri = new URI(location);
            String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
            if (scheme.equals("file")) {
                return ofDirectory(id, Path.of(uri));
            }
            String authority = uri.getRawAuthority();
            if (!scheme.matches("https?") || authority == null) {
                throw new BuildException("kit cannot reach a repository at a URL of this kind (" + scheme
                        + ":)\nGive an https, http or file URL, or a directory's path.");
            }
            if (uri.getRawQuery() != null) {
                throw new BuildException(
                        "a repository's URL cannot have a query\nLeave out the ? and all after it. A token belongs in the server's httpHeaders in settings.xml.");
            }
            int at = authority.lastIndexOf('@');
            return new Repository(
                    id,
                    scheme + "://" + authority.substring(at + 1)
                            + uri.getRawPath().replaceFirst("/+$", ""),
                    at < 0 ? null : URLDecoder.decode(authority.substring(0, at).replace("+", "%2B"), UTF_8));
        } catch (URISyntaxException | IllegalArgumentException e) {
            // Neither the text nor the exception is shown, since the URL may hold a password.
            throw new BuildException(
                    "a repository's URL is not valid\nWrite it as https://host/path, with spaces and the like percent-encoded.");
        }
    }

    private static Repository ofDirectory(String id, Path dir) {
        return new Repository(id, dir.normalize().toUri().toString().replaceFirst("/+$", ""), null);
    }

    @Override
    public String toString() {
        return url.isEmpty() ? id : url;
    }
}
