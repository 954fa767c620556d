package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives each location in a list of repositories an id of its own. For a build an id is only a name, which selects credentials and
 * mirrors. Maven Resolver also files what it knows of a repository under it, and keeps "local" for what was installed.
 */
final class RepositoryIds {
    private final Map<String, String> urls = new HashMap<>(Map.of("local", ""));

    /** The name itself, unless another location has it. */
    String of(String name, String url) {
        return urls.computeIfAbsent(name, unused -> url).equals(url) ? name : withLocation(name, url);
    }

    static String withLocation(String name, String url) {
        return name + "--" + hashOf(url);
    }

    static String nameOf(String id) {
        return id.replaceFirst("--\\p{XDigit}{12}$", "");
    }

    /** For a repository that the build gives no name. */
    static String madeUp(String url) {
        return "kit-" + hashOf(url);
    }

    private static String hashOf(String url) {
        return Hashing.sha256().hashString(url, UTF_8).toString().substring(0, 12);
    }
}
