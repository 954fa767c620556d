/** kit's HTTP client, {@link kit.runner.storage.http.HttpConnections}, with the rules for proxies, trust, credentials, redirects, retries and time limits. It uses only {@code kit.api} and {@code kit.net}. */
@NullMarked
package kit.runner.storage.http;

import org.jspecify.annotations.NullMarked;
