package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Logger;
import kit.runner.resolve.graph.MavenSetup;
import kit.runner.resolve.graph.Repository;
import kit.runner.snapshot.Hasher;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

/** What settings.xml and the JVM's proxy properties say about reaching repositories. */
final class MavenSettings {
    private final MavenSetup setup;
    private final Settings settings;
    private final DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
    private final DefaultProxySelector proxies = new DefaultProxySelector();

    MavenSettings(MavenSetup setup, Properties system, Logger logger) {
        this.setup = setup;
        settings = read(setup, system);
        SettingsDecryptionResult plain = new DefaultSettingsDecrypter(
                        new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), "~/.m2/settings-security.xml"))
                .decrypt(new DefaultSettingsDecryptionRequest(settings));
        plain.getProblems()
                .forEach(problem -> logger.warn("The password of " + problem.getSource()
                        + " in settings.xml could not be decrypted. Check ~/.m2/settings-security.xml."));
        settings.setServers(plain.getServers());
        settings.getMirrors().forEach(mirror -> {
            Repository at =
                    Repository.of("", mirror.getUrl(), setup.userSettings().resolveSibling(""));
            mirrors.add(
                    mirror.getId(),
                    at.url(),
                    mirror.getLayout(),
                    false,
                    mirror.isBlocked(),
                    mirror.getMirrorOf(),
                    mirror.getMirrorOfLayouts());
            keepCredentials(mirror.getId(), at);
        });
        plain.getProxies().stream()
                .filter(proxy -> proxy.isActive())
                .forEach(proxy -> proxies.add(
                        new Proxy(
                                proxy.getProtocol(),
                                proxy.getHost(),
                                proxy.getPort(),
                                login(proxy.getUsername(), proxy.getPassword())),
                        proxy.getNonProxyHosts()));
    }

    /** A password in a mirror's URL becomes a server's, so that no message about the URL shows it. */
    private void keepCredentials(String id, Repository at) {
        String credentials = at.credentials();
        if (credentials != null && settings.getServer(id) == null) {
            String[] parts = credentials.split(":", 2);
            Server server = new Server();
            server.setId(id);
            server.setUsername(parts[0]);
            server.setPassword(parts.length > 1 ? parts[1] : "");
            settings.addServer(server);
        }
    }

    private static Settings read(MavenSetup setup, Properties system) {
        Path global = setup.globalSettings();
        try {
            return new DefaultSettingsBuilderFactory()
                    .newInstance()
                    .build(new DefaultSettingsBuildingRequest()
                            .setUserSettingsFile(setup.userSettings().toFile())
                            .setGlobalSettingsFile(global == null ? null : global.toFile())
                            .setSystemProperties(system))
                    .getEffectiveSettings();
        } catch (SettingsBuildingException e) {
            SettingsProblem problem = e.getProblems().stream()
                    .filter(one -> one.getSeverity() != SettingsProblem.Severity.WARNING)
                    .findFirst()
                    .orElseThrow();
            // The parser quotes the text around a mistake, which may be a password.
            String what = problem.getException() == null
                    ? problem.getMessage()
                    : "its XML is not well formed at line " + problem.getLineNumber();
            throw new BuildException(
                    "Maven's settings in " + problem.getSource() + " cannot be read: " + what + "\nCorrect the file.");
        }
    }

    Path localRepository() {
        Path chosen = setup.localRepository();
        if (chosen != null) {
            return chosen;
        }
        return settings.getLocalRepository() == null
                ? Path.of(System.getProperty("user.home"), ".m2", "repository")
                : Path.of(settings.getLocalRepository()).toAbsolutePath();
    }

    void applyTo(DefaultRepositorySystemSession session) {
        session.setOffline(setup.offline() || settings.isOffline());
        for (Server server : settings.getServers()) {
            if (server.getConfiguration() instanceof Xpp3Dom configuration
                    && configuration.getChild("httpHeaders") != null) {
                Map<String, String> headers = new HashMap<>();
                for (Xpp3Dom header : configuration.getChild("httpHeaders").getChildren()) {
                    if (header.getChild("name") != null && header.getChild("value") != null) {
                        headers.put(
                                header.getChild("name").getValue(),
                                header.getChild("value").getValue());
                    }
                }
                session.setConfigProperty(ConfigurationProperties.HTTP_HEADERS + "." + server.getId(), headers);
            }
        }
    }

    /** Those that are listed as active, or else those that are active by default. */
    List<Profile> activeProfiles() {
        List<Profile> listed = settings.getProfiles().stream()
                .filter(profile -> settings.getActiveProfiles().contains(profile.getId()))
                .toList();
        return listed.isEmpty()
                ? settings.getProfiles().stream()
                        .filter(profile -> profile.getActivation() != null
                                && profile.getActivation().isActiveByDefault())
                        .toList()
                : listed;
    }

    /** The active profiles' repositories and then the declared ones, each replaced by its mirror. */
    List<RemoteRepository> forReading(List<Repository> declared, Supplier<String> centralUrl) {
        Map<String, RemoteRepository> byId = new LinkedHashMap<>();
        for (Profile profile : activeProfiles()) {
            for (org.apache.maven.settings.Repository listed : profile.getRepositories()) {
                RemoteRepository remote = new RemoteRepository.Builder(reachable(
                                Repository.of(
                                        "",
                                        listed.getUrl(),
                                        setup.userSettings().resolveSibling("")),
                                listed.getId()))
                        .setReleasePolicy(policy(listed.getReleases() == null
                                || listed.getReleases().isEnabled()))
                        .setSnapshotPolicy(policy(listed.getSnapshots() == null
                                || listed.getSnapshots().isEnabled()))
                        .build();
                byId.putIfAbsent(remote.getId(), remote);
            }
        }
        for (Repository repository : declared) {
            RemoteRepository remote = repository.equals(Repository.CENTRAL)
                    ? new RemoteRepository.Builder(
                                    reachable(new Repository("central", centralUrl.get(), null), "central"))
                            .setSnapshotPolicy(policy(false))
                            .build()
                    : reachable(repository, idOf(repository));
            if (byId.values().stream().noneMatch(known -> known.getUrl().equals(remote.getUrl()))) {
                byId.putIfAbsent(remote.getId(), remote);
            }
        }
        return mirrored(byId.values());
    }

    /** Repositories that share a mirror become one, which serves snapshots if any of them did. */
    private List<RemoteRepository> mirrored(Collection<RemoteRepository> repositories) {
        Map<String, RemoteRepository> byId = new LinkedHashMap<>();
        for (RemoteRepository repository : repositories) {
            RemoteRepository mirror = mirrors.getMirror(repository);
            RemoteRepository used = mirror == null
                    ? repository
                    : new RemoteRepository.Builder(mirror)
                            .setAuthentication(credentials(mirror.getId(), mirror.getHost()))
                            .setProxy(proxyFor(mirror))
                            .build();
            byId.merge(
                    used.getId(),
                    used,
                    (one, other) -> new RemoteRepository.Builder(one)
                            .setReleasePolicy(policy(one.getPolicy(false).isEnabled()
                                    || other.getPolicy(false).isEnabled()))
                            .setSnapshotPolicy(policy(one.getPolicy(true).isEnabled()
                                    || other.getPolicy(true).isEnabled()))
                            .build());
        }
        return List.copyOf(byId.values());
    }

    /** No mirror stands in for a repository that is written to. */
    RemoteRepository forWriting(Repository repository) {
        return reachable(repository, idOf(repository));
    }

    /** The local repository keeps what it knows of each remote one under its id, so no two may share one. */
    private static String idOf(Repository repository) {
        return repository.id().isEmpty()
                ? "kit-" + Hasher.of(repository.url().getBytes(UTF_8)).hex().substring(0, 12)
                : repository.id();
    }

    private RemoteRepository reachable(Repository repository, String id) {
        RemoteRepository bare = new RemoteRepository.Builder(id, "default", repository.url())
                .setPolicy(policy(true))
                .build();
        String inUrl = repository.credentials();
        String[] parts = inUrl == null ? new String[0] : inUrl.split(":", 2);
        return new RemoteRepository.Builder(bare)
                .setProxy(proxyFor(bare))
                .setAuthentication(
                        inUrl == null
                                ? credentials(id, bare.getHost())
                                : login(parts[0], parts.length > 1 ? parts[1] : ""))
                .build();
    }

    /** kit keeps answers itself, so whenever Maven Resolver is asked it is to look for news. */
    private static RepositoryPolicy policy(boolean enabled) {
        return new RepositoryPolicy(
                enabled, RepositoryPolicy.UPDATE_POLICY_ALWAYS, RepositoryPolicy.CHECKSUM_POLICY_FAIL);
    }

    private @Nullable Authentication credentials(String id, String host) {
        String user = setup.properties().get(id + "Username");
        if (user != null) {
            return login(user, setup.properties().getOrDefault(id + "Password", ""));
        }
        Server server = settings.getServer(id) == null ? settings.getServer(host) : settings.getServer(id);
        return server == null ? null : login(server.getUsername(), server.getPassword());
    }

    private static @Nullable Authentication login(@Nullable String user, @Nullable String password) {
        return new AuthenticationBuilder()
                .addUsername(user)
                .addPassword(password)
                .build();
    }

    private @Nullable Proxy proxyFor(RemoteRepository repository) {
        String protocol = repository.getProtocol();
        if (!protocol.startsWith("http")) {
            return null;
        }
        Proxy configured = proxies.getProxy(repository);
        if (configured != null) {
            return configured;
        }
        for (java.net.Proxy proxy : ProxySelector.getDefault().select(URI.create(repository.getUrl()))) {
            if (proxy.type() == java.net.Proxy.Type.HTTP && proxy.address() instanceof InetSocketAddress address) {
                return new Proxy(
                        Proxy.TYPE_HTTP,
                        address.getHostString(),
                        address.getPort(),
                        login(
                                System.getProperty(protocol + ".proxyUser"),
                                System.getProperty(protocol + ".proxyPassword")));
            }
        }
        return null;
    }
}
