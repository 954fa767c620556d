package kit.runner.resolve.maven;

import com.google.common.base.Strings;
import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Repositories;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Resolution;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsBuildingResult;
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
    private final Map<String, String> unusableMirrors = new HashMap<>();
    private final DefaultProxySelector proxies = new DefaultProxySelector();

    private final Consumer<String> warning;
    private final List<Profile> activeProfiles;

    MavenSettings(MavenSetup setup, Properties system, Consumer<String> warning) {
        this.setup = setup;

        this.warning = warning;
        settings = read(setup, system, warning);
        activeProfiles = SettingsProfiles.active(settings, new ModelParts().profileSelector(), system, setup.root());
        SettingsDecryptionResult plain = new DefaultSettingsDecrypter(
                        new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), "~/.m2/settings-security.xml"))
                .decrypt(new DefaultSettingsDecryptionRequest(settings));
        plain.getProblems()
                .forEach(problem -> warning.accept("The password of " + problem.getSource()
                        + " in settings.xml could not be decrypted. Check ~/.m2/settings-security.xml."));
        settings.setServers(plain.getServers());
        settings.getMirrors().forEach(mirror -> {
            Repository at = locationOf(mirror);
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

    /** A mirror that kit cannot speak to is an error only for a repository that it stands for. */
    private Repository locationOf(Mirror mirror) {
        try {
            return Repository.of("", mirror.getUrl(), setup.userSettings().resolveSibling(""));
        } catch (BuildException e) {
            unusableMirrors.put(mirror.getId(), String.valueOf(e.getMessage()));
            return new Repository("", "unusable:/", null);
        }
    }

    /**
     * Moves the credentials in a mirror's URL to a server entry, so that no message with the URL shows the password.
     */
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

    private static Settings read(MavenSetup setup, Properties system, Consumer<String> warning) {
        Path global = setup.globalSettings();
        try {
            SettingsBuildingResult result = new DefaultSettingsBuilderFactory()
                    .newInstance()
                    .build(new DefaultSettingsBuildingRequest()
                            .setUserSettingsFile(setup.userSettings().toFile())
                            .setGlobalSettingsFile(global == null ? null : global.toFile())
                            .setSystemProperties(system));
            result.getProblems()
                    .forEach(problem -> warning.accept("Maven's settings in " + problem.getSource() + ": "
                            + (problem.getException() == null
                                    ? problem.getMessage()
                                    : "line " + problem.getLineNumber()
                                            + " has something that Maven does not know there, and ignores.")));
            return result.getEffectiveSettings();
        } catch (SettingsBuildingException e) {
            SettingsProblem problem = e.getProblems().stream()
                    .filter(one -> one.getSeverity() != SettingsProblem.Severity.WARNING)
                    .findFirst()
                    .orElseThrow();
            // The parser quotes the text around a mistake, which may be a password.
            String what = problem.getException() == null
                    ? problem.getMessage()
                    : problem.getLineNumber() > 0
                            ? "its XML is not well formed at line " + problem.getLineNumber()
                            : "it is empty, cut short or unreadable";
            throw new BuildException(
                    "Maven's settings in " + problem.getSource() + " cannot be read: " + what + "\nCorrect the file.");
        }
    }

    Path localRepository() {
        Path chosen = setup.localRepository();
        if (chosen != null) {
            return chosen;
        }
        return Strings.isNullOrEmpty(settings.getLocalRepository())
                ? Path.of(System.getProperty("user.home"), ".m2", "repository")
                : setup.root().resolve(settings.getLocalRepository());
    }

    boolean isOffline() {
        return setup.offline() || settings.isOffline();
    }

    void applyTo(DefaultRepositorySystemSession session) {
        session.setOffline(isOffline());
        session.setProxySelector(this::proxyFor);
        // Of two servers with one id, Maven takes the first's credentials.
        for (Server server : Lists.reverse(settings.getServers())) {
            if (server.getConfiguration() instanceof Xpp3Dom configuration) {
                configure(session, server.getId(), configuration);
            }
        }
    }

    private void configure(DefaultRepositorySystemSession session, String id, Xpp3Dom configuration) {
        Map<String, String> headers = new HashMap<>();
        for (Xpp3Dom element : configuration.getChildren()) {
            switch (element.getName()) {
                case "httpHeaders" -> {
                    for (Xpp3Dom header : element.getChildren()) {
                        Xpp3Dom name = header.getChild("name");
                        Xpp3Dom value = header.getChild("value");
                        if (name == null || name.getValue() == null || value == null) {
                            warning.accept(
                                    "A header of the server '" + id + "' in settings.xml lacks its name or value.");
                        } else {
                            headers.put(name.getValue(), Strings.nullToEmpty(value.getValue()));
                        }
                    }
                }
                case "connectTimeout" ->
                    session.setConfigProperty(ConfigurationProperties.CONNECT_TIMEOUT + "." + id, element.getValue());
                case "requestTimeout", "timeout" ->
                    session.setConfigProperty(ConfigurationProperties.REQUEST_TIMEOUT + "." + id, element.getValue());
                default -> {} // Maven's plugins keep their own settings here.
            }
        }
        session.setConfigProperty(ConfigurationProperties.HTTP_HEADERS + "." + id, headers);
    }

    /** The properties of the active profiles. */
    Properties profileProperties() {
        Properties all = new Properties();
        activeProfiles.forEach(profile -> all.putAll(profile.getProperties()));
        return all;
    }

    /** The ids under {@code activeProfiles}, which also activate a POM's profiles. */
    List<String> listedProfiles() {
        return settings.getActiveProfiles();
    }

    /** How long a range or a snapshot keeps its version: a day, or less if an active repository's updatePolicy says so. */
    Duration updateInterval() {
        return activeProfiles.stream()
                .flatMap(profile -> profile.getRepositories().stream())
                .flatMap(listed -> Stream.of(listed.getReleases(), listed.getSnapshots()))
                .filter(policy -> policy != null && policy.isEnabled())
                .map(policy -> Strings.nullToEmpty(policy.getUpdatePolicy()))
                .map(policy -> policy.equals(RepositoryPolicy.UPDATE_POLICY_ALWAYS)
                        ? Duration.ZERO
                        : policy.matches("interval:\\d{1,9}")
                                ? Duration.ofMinutes(Long.parseLong(policy.substring("interval:".length())))
                                : Resolution.DAY)
                .reduce(Resolution.DAY, Comparators::min);
    }

    /**
     * The active profiles' repositories and then the declared ones, each replaced by its mirror. As in Maven, a later
     * profile comes first, and a profile's repository replaces a declared one with its id.
     */
    List<RemoteRepository> forReading(List<Repository> declared) {
        Map<String, RemoteRepository> byId = new LinkedHashMap<>();
        for (Profile profile : Lists.reverse(activeProfiles)) {
            profile.getRepositories().forEach(listed -> byId.putIfAbsent(listed.getId(), ofProfile(listed)));
        }
        List<RemoteRepository> all = new ArrayList<>(byId.values());
        for (Repository repository : declared) {
            boolean central = repository.url().isEmpty();
            RemoteRepository remote = central
                    ? new RemoteRepository.Builder(reachable(
                                    new Repository("central", new ModelParts().centralUrl(), null), "central"))
                            .setSnapshotPolicy(policy(false))
                            .build()
                    : reachable(repository, idOf(repository));
            boolean repeated = repository.id().isEmpty()
                    && repository.credentials() == null
                    && all.stream()
                            .anyMatch(known -> known.getUrl().equals(remote.getUrl())
                                    && known.getPolicy(false).isEnabled()
                                    && known.getPolicy(true).isEnabled());
            RemoteRepository first = byId.get(remote.getId());
            if (first == null && !repeated) {
                all.add(remote);
            } else if (first != null && !central && !first.getUrl().equals(remote.getUrl())) {
                warning.accept("The repository '" + remote.getId() + "' is read from " + first.getUrl()
                        + ", as a profile in settings.xml says, and not from " + remote.getUrl() + ".");
            }
        }
        return mirrored(all);
    }

    private RemoteRepository ofProfile(org.apache.maven.settings.Repository listed) {
        Repository at = Repository.of("", listed.getUrl(), setup.userSettings().resolveSibling(""));
        return new RemoteRepository.Builder(reachable(at, listed.getId()))
                .setReleasePolicy(policy(
                        listed.getReleases() == null || listed.getReleases().isEnabled()))
                .setSnapshotPolicy(policy(
                        listed.getSnapshots() == null || listed.getSnapshots().isEnabled()))
                .build();
    }

    /** Repositories that share a mirror become one, which serves snapshots if any of them did. */
    private List<RemoteRepository> mirrored(Collection<RemoteRepository> repositories) {
        RepositoryIds ids = new RepositoryIds();
        Map<String, RemoteRepository> byId = new LinkedHashMap<>();
        for (RemoteRepository repository : repositories) {
            RemoteRepository mirror = mirrors.getMirror(repository);
            if (mirror != null && unusableMirrors.containsKey(mirror.getId())) {
                throw new BuildException("the mirror '" + mirror.getId() + "' in settings.xml stands for "
                        + repository.getUrl() + ", but " + unusableMirrors.get(mirror.getId()));
            }
            RemoteRepository named = mirror == null
                    ? repository
                    : new RemoteRepository.Builder(mirror)
                            .setAuthentication(credentials(mirror.getId(), mirror.getHost()))
                            .build();
            RemoteRepository used = new RemoteRepository.Builder(named)
                    .setId(ids.of(named.getId(), named.getUrl()))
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

    Repositories.Access access(List<Repository> declared) {
        List<Repositories.Remote> remotes = new ArrayList<>();
        RepositoryIds ids = new RepositoryIds();
        for (Repository repository : declared) {
            String id = idOf(repository);
            String inUrl = repository.credentials();
            String[] login = inUrl != null
                    ? (inUrl.contains(":") ? inUrl : inUrl + ":").split(":", 2)
                    : new String[] {
                        setup.properties().getOrDefault(id + "Username", ""),
                        setup.properties().getOrDefault(id + "Password", "")
                    };
            String url = repository.url().isEmpty() ? new ModelParts().centralUrl() : repository.url();
            remotes.add(new Repositories.Remote(ids.of(id, url), url, login[0], login[1]));
        }
        return new Repositories.Access(
                setup.userSettings(),
                Optional.ofNullable(setup.globalSettings()),
                localRepository(),
                isOffline(),
                remotes);
    }

    /** Mirrors do not apply to uploads. */
    RemoteRepository forWriting(Repository repository) {
        RemoteRepository named = reachable(repository, idOf(repository));
        return new RemoteRepository.Builder(named)
                .setId(new RepositoryIds().of(named.getId(), named.getUrl()))
                .build();
    }

    private static String idOf(Repository repository) {
        return repository.id().isEmpty() ? RepositoryIds.madeUp(repository.url()) : repository.id();
    }

    private RemoteRepository reachable(Repository repository, String id) {
        RemoteRepository bare = new RemoteRepository.Builder(id, "default", repository.url())
                .setPolicy(policy(true))
                .build();
        String inUrl = repository.credentials();
        String[] parts = inUrl == null ? new String[0] : inUrl.split(":", 2);
        return new RemoteRepository.Builder(bare)
                .setAuthentication(
                        inUrl == null
                                ? credentials(id, bare.getHost())
                                : login(parts[0], parts.length > 1 ? parts[1] : ""))
                .build();
    }

    /** kit stores resolutions itself, so Maven Resolver checks for updates whenever it is asked. */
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
        return repository.getProtocol().startsWith("http") ? proxies.getProxy(repository) : null;
    }
}
