package kit.runner.storage.http;

import com.google.common.net.InetAddresses;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;

/** Decides from addresses alone, with no name lookup, where a server's credentials may be sent. */
public final class Origins {
    private Origins() {}

    /** True for the server's own scheme, host and port, and for its host's move from http to https on the usual ports. */
    public static boolean sharesCredentials(URI server, URI target) {
        return hostOf(server).equals(hostOf(target))
                && (isSecure(server) == isSecure(target)
                        ? portOf(server) == portOf(target)
                        : isSecure(target) && portOf(server) == 80 && portOf(target) == 443);
    }

    /** The warning that is due if credentials for this address would cross the network unencrypted. */
    public static Optional<String> plainTextWarning(URI server) {
        String host = hostOf(server);
        boolean local = host.equals("localhost")
                || (InetAddresses.isUriInetAddress(host)
                        && InetAddresses.forUriString(host).isLoopbackAddress());
        return isSecure(server) || local
                ? Optional.empty()
                : Optional.of("The credentials for " + host
                        + " are sent over plain http, where others on the network can read them. Use https.");
    }

    public static boolean isSecure(URI address) {
        return "https".equalsIgnoreCase(address.getScheme());
    }

    /** {@link URI#getHost} is null for a name with an underscore, so this reads the authority. */
    private static String hostOf(URI address) {
        return hostAndPort(address).replaceFirst(":\\d*$", "");
    }

    private static int portOf(URI address) {
        String port = hostAndPort(address).substring(hostOf(address).length());
        return port.length() > 1 ? Integer.parseInt(port.substring(1)) : isSecure(address) ? 443 : 80;
    }

    private static String hostAndPort(URI address) {
        return String.valueOf(address.getRawAuthority()).replaceFirst(".*@", "").toLowerCase(Locale.ROOT);
    }
}
