package kit.runner.storage.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Properties;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes a build's TLS context from its {@code javax.net.ssl.*} properties. The JDK's default context is of no use in the
 * resident process, because it is made once and keeps the stores of the first build.
 */
public final class Tls {
    private static final String TRUST_STORE = "javax.net.ssl.trustStore";
    private static final String KEY_STORE = "javax.net.ssl.keyStore";

    private Tls() {}

    /** What decides whom to trust, and the client's own certificates. */
    public record Managers(List<TrustManager> trust, List<KeyManager> keys) {}

    /** Throws if a store is named and cannot be read, where the JDK would fall back to its own certificates. */
    public static Managers managersFor(Properties system) throws IOException {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            KeyStore trusted = load(system, TRUST_STORE);
            if (trusted != null && trusted.size() == 0) {
                throw new IOException(TRUST_STORE + " names " + system.getProperty(TRUST_STORE)
                        + ", which shows no certificate; it may need " + TRUST_STORE + "Password");
            }
            trust.init(trusted);
            return new Managers(List.of(trust.getTrustManagers()), List.of(keyManagers(system)));
        } catch (GeneralSecurityException e) {
            throw unusable(e);
        }
    }

    /** A context of the {@link #managersFor} the properties. */
    public static SSLContext contextFor(Properties system) throws IOException {
        Managers managers = managersFor(system);
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    managers.keys().toArray(KeyManager[]::new), managers.trust().toArray(TrustManager[]::new), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw unusable(e);
        }
    }

    private static IOException unusable(GeneralSecurityException cause) {
        return new IOException("the javax.net.ssl properties cannot be used: " + cause.getMessage());
    }

    private static KeyManager[] keyManagers(Properties system) throws IOException, GeneralSecurityException {
        KeyStore store = load(system, KEY_STORE);
        if (store == null) {
            return new KeyManager[0];
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password(system, KEY_STORE));
        return keys.getKeyManagers();
    }

    /** Null if the properties name no such store. One that is no file, such as Windows-ROOT, has only a type. */
    private static @Nullable KeyStore load(Properties system, String property) throws IOException {
        String file = system.getProperty(property, "").strip();
        String type =
                system.getProperty(property + "Type", KeyStore.getDefaultType()).strip();
        String provider = system.getProperty(property + "Provider", "").strip();
        boolean ofSystem = file.equals("NONE") || type.startsWith("Windows-") || type.startsWith("KeychainStore");
        if (file.isEmpty() && !ofSystem) {
            return null;
        }
        try (InputStream in = ofSystem ? null : Files.newInputStream(Path.of(file))) {
            KeyStore store = provider.isEmpty() ? KeyStore.getInstance(type) : KeyStore.getInstance(type, provider);
            store.load(in, password(system, property));
            return store;
        } catch (IOException | GeneralSecurityException e) {
            throw new IOException(property + " names " + file + ", which cannot be read: " + e);
        }
    }

    private static char @Nullable [] password(Properties system, String property) {
        String password = system.getProperty(property + "Password", "");
        return password.isEmpty() ? null : password.toCharArray();
    }
}
