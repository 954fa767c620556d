package kit.runner.storage.remote;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.UsageException;

/**
 * The properties {@code kit.remote.*}.
 *
 * @param patience how long a server may be silent when it owes an answer
 * @param actionTimeout how long an action may take, with its time in the server's queue
 * @param runTimeout the limit that the server is asked to keep. NativeLink refuses more than 20 minutes unless it is told otherwise.
 * @param javaHomes the JDKs on the workers, by what their properties' names add to {@link #JAVA_HOME}
 */
public record RemoteSettings(
        List<URI> servers,
        String instance,
        Map<String, String> headers,
        Map<String, String> platform,
        int jobs,
        Duration patience,
        Duration actionTimeout,
        Duration runTimeout,
        Map<String, String> javaHomes,
        boolean servesAsCache) {
    public static final String URL = "kit.remote.url";
    public static final String JAVA_HOME = "kit.remote.javaHome";
    private static final int MOST_JOBS = 1000;
    private static final Pattern KNOWN = Pattern.compile(
            "url|instance|jobs|timeoutSeconds|actionTimeoutSeconds|javaHome(\\.\\d+)?|(header|platform)\\..+");

    /** Throws a {@link UsageException} for a property that is not valid. No message shows a header's value or an address. */
    public static RemoteSettings of(Map<String, String> properties) {
        for (String name : below(properties, "kit.remote.").keySet()) {
            if (!KNOWN.matcher(name).matches()) {
                throw new UsageException(
                        "There is no property kit.remote." + name
                                + ". kit knows url, instance, header.*, platform.*, jobs, javaHome, timeoutSeconds and actionTimeoutSeconds.");
            }
        }
        Map<String, String> headers = below(properties, "kit.remote.header.");
        headers.forEach((name, value) -> {
            if (!name.matches("(?i)(?!grpc-|.*-bin$)[\\w.-]+") || !value.matches("[ -~]*")) {
                throw new UsageException("The property kit.remote.header." + name
                        + " has a name or a value that a gRPC text header does not allow.");
            }
        });
        return new RemoteSettings(
                Splitter.on(',')
                        .trimResults()
                        .splitToStream(properties.getOrDefault(URL, ""))
                        .map(RemoteSettings::address)
                        .distinct()
                        .toList(),
                CharMatcher.is('/')
                        .trimFrom(properties
                                .getOrDefault("kit.remote.instance", "")
                                .strip()),
                headers,
                below(properties, "kit.remote.platform."),
                (int) Math.min(MOST_JOBS, positive(properties, "kit.remote.jobs", 16)),
                Duration.ofSeconds(positive(properties, "kit.remote.timeoutSeconds", 10)),
                Duration.ofSeconds(positive(properties, "kit.remote.actionTimeoutSeconds", 3600)),
                Duration.ofSeconds(positive(properties, "kit.remote.actionTimeoutSeconds", 1200)),
                below(properties, JAVA_HOME),
                namesServer(properties.getOrDefault("kit.cache.url", "")));
    }

    private static long positive(Map<String, String> properties, String name, long fallback) {
        long value = Quantity.of(properties, name, fallback);
        if (value < 1) {
            throw new UsageException("The property " + name + " must be at least 1.");
        }
        return Math.min(value, Integer.MAX_VALUE);
    }

    private static Map<String, String> below(Map<String, String> properties, String prefix) {
        Map<String, String> found = new TreeMap<>();
        properties.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value.strip());
            }
        });
        return found;
    }

    private static URI address(String text) {
        try {
            URI uri = new URI(text.replaceFirst("/$", ""));
            if (uri.getHost() != null
                    && uri.getPort() <= 0xffff
                    && uri.toString().matches("grpcs?://[^/@?#]+")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message would show the address, which may hold a password.
        }
        throw new UsageException("The property " + URL
                + " must be an address such as grpcs://remote.example:443, or several with commas between."
                + " An instance goes into kit.remote.instance, and credentials into kit.remote.header.NAME.");
    }

    /** Whether the address is one for gRPC. */
    public static boolean namesServer(String url) {
        return url.strip().matches("grpcs?://.*");
    }

    public static boolean isSecure(URI server) {
        return server.getScheme().equals("grpcs");
    }

    /** The directory that the property gives for the workers' JDK of this version. */
    public Optional<String> javaHome(int feature) {
        return Optional.ofNullable(javaHomes.getOrDefault("." + feature, javaHomes.get("")));
    }

    /** Without the headers, which may be secret. */
    @Override
    public String toString() {
        return servers.toString();
    }
}
