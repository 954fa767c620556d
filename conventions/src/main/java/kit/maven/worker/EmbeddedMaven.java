package kit.maven.worker;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import kit.maven.wire.Reply;
import kit.maven.wire.Setup;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.Maven;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.cli.logging.Slf4jLoggerManager;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequestPopulator;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.extension.internal.CoreExports;
import org.apache.maven.extension.internal.CoreExtensionEntry;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.plugin.AbstractMojoExecutionException;
import org.apache.maven.plugin.PluginArtifactsCache;
import org.apache.maven.plugin.PluginDescriptorCache;
import org.apache.maven.plugin.PluginRealmCache;
import org.apache.maven.project.artifact.ProjectArtifactsCache;
import org.apache.maven.properties.internal.EnvironmentUtils;
import org.apache.maven.rtinfo.RuntimeInformation;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuilder;
import org.codehaus.plexus.DefaultContainerConfiguration;
import org.codehaus.plexus.DefaultPlexusContainer;
import org.codehaus.plexus.PlexusConstants;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.RepositoryCache;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;

/** Maven's container, which keeps its plugins' classes loaded from one request to the next. */
final class EmbeddedMaven {
    private static final int CACHED_PROJECTS = 8;

    /** What a request does once Maven has read the projects. */
    interface Preparation {
        void prepare(MavenSession session) throws Exception;
    }

    private final DefaultPlexusContainer container;
    private final Map<String, RepositoryCache> descriptors = new LinkedHashMap<>();
    private Preparation preparation = session -> {};

    EmbeddedMaven() throws Exception {
        ClassRealm realm = (ClassRealm) requireNonNull(EmbeddedMaven.class.getClassLoader());
        CoreExports exports = new CoreExports(CoreExtensionEntry.discoverFrom(realm));
        container = new DefaultPlexusContainer(
                new DefaultContainerConfiguration()
                        .setClassWorld(realm.getWorld())
                        .setRealm(realm)
                        .setClassPathScanning(PlexusConstants.SCANNING_INDEX)
                        .setAutoWiring(true)
                        .setJSR250Lifecycle(true)
                        .setName("maven"),
                binder -> {
                    binder.bind(ILoggerFactory.class).toInstance(LoggerFactory.getILoggerFactory());
                    binder.bind(CoreExports.class).toInstance(exports);
                });
        container.setLookupRealm(null);
        container.setLoggerManager(new Slf4jLoggerManager());
        container.addComponent(new Participant(), AbstractMavenLifecycleParticipant.class, "kit");
    }

    <T> T component(Class<T> type) throws ComponentLookupException {
        return container.lookup(type);
    }

    /** A request as Maven's command line would make it. */
    @SuppressWarnings("deprecation") // Maven's own command line calls populateFromSettings, or a private copy of it.
    MavenExecutionRequest request(Setup setup, File pom, String phase) throws Exception {
        Properties system = new Properties();
        EnvironmentUtils.addEnvVars(system);
        system.putAll(System.getProperties());
        system.put("maven.version", component(RuntimeInformation.class).getMavenVersion());
        system.put("maven.build.version", "Apache Maven " + system.get("maven.version"));
        Settings settings = component(SettingsBuilder.class)
                .build(new DefaultSettingsBuildingRequest()
                        .setUserSettingsFile(setup.userSettings())
                        .setGlobalSettingsFile(setup.globalSettings())
                        .setSystemProperties(system))
                .getEffectiveSettings();
        for (Setup.Login login : setup.logins()) {
            Server server = settings.getServer(login.id());
            if (server == null) {
                server = new Server();
                server.setId(login.id());
                settings.addServer(server);
            }
            server.setUsername(login.user());
            server.setPassword(login.password());
        }
        MavenExecutionRequest request = component(MavenExecutionRequestPopulator.class)
                .populateFromSettings(new DefaultMavenExecutionRequest(), settings)
                .setUserSettingsFile(setup.userSettings())
                .setSystemProperties(system)
                .setLocalRepositoryPath(setup.localRepository())
                .setOffline(setup.offline())
                .setInteractiveMode(false)
                .setGlobalChecksumPolicy(MavenExecutionRequest.CHECKSUM_POLICY_FAIL)
                .setCacheNotFound(true)
                .setBaseDirectory(setup.root())
                .setPom(pom)
                .setGoals(List.of(phase));
        request.setMultiModuleProjectDirectory(setup.root());
        return component(MavenExecutionRequestPopulator.class).populateDefaults(request);
    }

    /** The POMs that earlier requests with this key have read. */
    RepositoryCache descriptorsFor(String key) {
        if (descriptors.size() >= CACHED_PROJECTS && !descriptors.containsKey(key)) {
            descriptors.remove(descriptors.keySet().iterator().next());
        }
        return descriptors.computeIfAbsent(key, unused -> new DefaultRepositoryCache());
    }

    /** Returns the first failure. */
    Optional<Throwable> execute(MavenExecutionRequest request, Preparation before) throws ComponentLookupException {
        preparation = before;
        component(ProjectArtifactsCache.class).flush();
        Optional<Throwable> failure =
                component(Maven.class).execute(request).getExceptions().stream().findFirst();
        if (failure.isPresent()) {
            // Maven remembers what it could not resolve, and a plugin may have been stopped halfway.
            descriptors.clear();
            unloadPlugins();
        }
        return failure;
    }

    /** The next goal gets its plugin's classes anew, and so fresh static fields. */
    void unloadPlugins() throws ComponentLookupException {
        component(PluginRealmCache.class).flush();
        component(PluginDescriptorCache.class).flush();
        component(PluginArtifactsCache.class).flush();
    }

    static Reply.Failed failure(Throwable thrown) {
        List<String> messages = new ArrayList<>();
        for (Throwable next = thrown; next != null && messages.size() < 10; next = next.getCause()) {
            boolean wraps = (next instanceof LifecycleExecutionException || next instanceof MavenExecutionException)
                    && next.getCause() != null;
            String message = next.getMessage() == null
                    ? next.toString()
                    : next.getMessage().strip();
            if (next instanceof AbstractMojoExecutionException mojo
                    && mojo.getLongMessage() != null
                    && !message.contains(mojo.getLongMessage().strip())) {
                message += "\n" + mojo.getLongMessage().strip();
            }
            if (!wraps && !String.join("\n", messages).contains(message)) {
                messages.add(message);
            }
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return new Reply.Failed(String.join("\n", messages), trace.toString());
    }

    private final class Participant extends AbstractMavenLifecycleParticipant {
        @Override
        public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
            try {
                preparation.prepare(session);
            } catch (Exception e) {
                throw new MavenExecutionException(String.valueOf(e.getMessage()), e);
            }
        }
    }
}
