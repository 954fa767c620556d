package kit.maven;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.Coordinates;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.jvm.agent.Report;
import kit.maven.files.Content;
import kit.maven.files.GoalInputs;
import kit.maven.files.GoalResult;
import kit.maven.files.Layer;
import kit.maven.files.Places;
import kit.maven.launch.MavenLaunch;
import kit.maven.pom.Xml;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * Runs one goal of a Maven plugin. Add it with {@link MavenPlugins}. Its inputs are its settings, the project's
 * dependencies, what earlier steps made, and the files that it is seen to read. The project's version counts only if the goal asks for it. If it starts a program, all the project's
 * files are inputs. It is cached unless it starts a program, writes outside Maven's build directory, or puts the checkout's
 * location into a result.
 *
 * <pre>{@code
 * maven.goal("shade", Phase.PACKAGE, "org.apache.maven.plugins:maven-shade-plugin:3.6.0", "shade").configure(t -> {
 *     t.parameters.put("minimizeJar", "true");
 *     t.xml.set("<artifactSet><includes><include>org.antlr</include></includes></artifactSet>");
 * });
 * }</pre>
 *
 * @since 0.2.0
 */
@Cacheable
public class MavenGoal extends Task {
    private static final int SHOWN_LINES = 40;

    /** What Maven fills in as it reads the POM, before the goal can be watched. */
    private static final Pattern VERSION_PLACEHOLDER =
            Pattern.compile("\\$\\{((project|pom)\\.)?(version|id|build\\.finalName|dependencies[^}]*)}");

    /**
     * The goal's plain parameters; none by default. A value may hold Maven's placeholders. The task fails for a name that
     * the goal does not have.
     */
    @Input
    public final MapProperty<String, String> parameters = MapProperty.empty();

    /** Parameters with nested elements, as they would stand in {@code <configuration>}; empty by default. */
    @Input
    public final Property<String> xml = Property.withDefault("");

    /** Libraries for the plugin, which replace or add to its own; none by default. */
    @Input
    public final ListProperty<String> dependencies = ListProperty.empty();

    /**
     * Whether the goal gets the compiled tests, and the projects that only they need. By default it does in the tests'
     * phases and after {@link Phase#PACKAGE}. A check that does also runs after the tests, and gets their results.
     */
    @Input
    public final Property<Boolean> needsTests = Property.empty();

    @OutputDirectory
    final PathProperty directory =
            PathProperty.empty().defaultTo(project().buildDir().resolve("maven/goals/" + name()));

    @Classpath
    final FileCollection tool = FileCollection.empty();

    @Classpath
    final FileCollection libraries = FileCollection.empty();

    @InputFiles
    final FileCollection earlierSteps = FileCollection.empty();

    @Internal
    private @Nullable GoalProject owner;

    /** Called by kit. */
    public MavenGoal() {
        outputs().acceptPartial(Provider.of(true));
        outputs()
                .upToDateWhen(
                        "kit.observe is not false",
                        task -> !project()
                                .property("kit.observe")
                                .getOrElse("")
                                .strip()
                                .equalsIgnoreCase("false"));
    }

    MavenGoal belongTo(GoalProject given) {
        owner = given;
        Steps.Step step = given.step();
        Phase phase = step.phase();
        group(step.role() == Steps.Role.CHECKS ? "verification" : "maven");
        description("Runs " + Coordinates.parse(step.plugin()).name() + ":" + step.goal() + " in " + phase.id() + ".");
        needsTests.defaultTo(phase.isForTests() || phase.isAfter(Phase.PACKAGE));
        tool.from(given.toolFiles());
        libraries.from(FileCollection.lazy(given::libraryFiles));
        earlierSteps.from(FileCollection.lazy(() -> Layer.filesOf(given.layers(), project())));
        dependsOn(FileCollection.lazy(given::sourceDirs), given.plugins().versions);
        inputs().ignore("build/maven/target", "build/maven/target/**", "build/maven/pom.xml", "target", "target/**");
        if (phase == Phase.PRE_INTEGRATION_TEST || phase == Phase.POST_INTEGRATION_TEST) {
            outputs().upToDateWhen("it does not start or stop what integration tests need", task -> false);
        }
        if (phase.isAfter(Phase.PRE_INTEGRATION_TEST)) {
            mustRunAfter(FileCollection.lazy(given::integrationTests));
        }
        return this;
    }

    private GoalProject owner() {
        if (owner == null) {
            throw new BuildException(path() + " has no goal\nAdd it with project.apply(MavenPlugins.class).goal(...).");
        }
        return owner;
    }

    @Input
    final List<String> projectModel() throws IOException {
        return owner().fingerprint();
    }

    @TaskAction
    final void run() throws Exception {
        GoalProject project = owner();
        Places places = project.places();
        GoalInputs observed = new GoalInputs(this, places);
        Content before = Content.of(project.layers());
        before.syncTo(places.buildDirectory());

        MavenLaunch launch = project.launch();
        Request.Goal request = project.request(launch, execution(), temporaryDir(), observed);
        boolean namesVersion = VERSION_PLACEHOLDER
                .matcher(Files.readString(request.pom().toPath()))
                .find();
        Deque<String> unshown = new ArrayDeque<>();
        Reply reply;
        try {
            reply = MavenLaunch.reply(project()
                    .inWorker(
                            spec -> {
                                launch.configure(spec);
                                spec.name.set(project.step().plugin());
                                spec.onOutputLine.set(line -> show(line, unshown));
                            },
                            launch.job(request)));
        } finally {
            // The generated POM may hold secrets.
            Files.deleteIfExists(request.pom().toPath());
        }
        Reply.Done done = requireDone(reply, unshown);

        Content changes = before.changesIn(places.buildDirectory());
        List<String> deleted = before.missingIn(places.buildDirectory());
        checkRole(
                Sets.union(changes.names(), Set.copyOf(deleted)),
                done.state().attached().size() > request.state().attached().size());
        changes.syncTo(directory.get().resolve(GoalResult.FILES));
        GoalResult result = GoalResult.between(request.state(), done.state(), deleted, places);
        result.writeTo(directory.get());
        Report seen = Report.parse(places.root(), done.observed());
        if (done.usedVersions()
                || namesVersion
                || GoalInputs.mayHaveRead(seen, request.state().pom())
                || changes.mentions(project.version())
                || result.mentions(project.version())) {
            inputs().discovered(project.versionsFile().get());
        }
        if (!observed.report(seen)
                || changes.mentions(places.root().toString())
                || result.mentions(request.setup().localRepository().toString())) {
            outputs().markPartial();
        }
    }

    private PluginExecution execution() {
        // Parses inside the property's own provider, so that an error names the line that set it.
        Xpp3Dom configuration =
                xml.map(text -> Xml.parse("configuration", text)).get();
        parameters.get().forEach((name, value) -> {
            Xpp3Dom parameter = new Xpp3Dom(name);
            parameter.setValue(value);
            configuration.addChild(parameter);
        });
        Steps.Step step = owner().step();
        // By default these would write their POM among the project's sources.
        Map.of("shade", "dependencyReducedPomLocation", "flatten", "outputDirectory")
                .forEach((goal, name) -> {
                    if (step.goal().equals(goal)
                            && step.plugin().contains(goal + "-")
                            && configuration.getChild(name) == null) {
                        configuration.addChild(new Xpp3Dom(name));
                        configuration
                                .getChild(name)
                                .setValue(Places.BUILD_DIRECTORY
                                        + (goal.equals("shade") ? "/dependency-reduced-pom.xml" : ""));
                    }
                });
        PluginExecution execution = new PluginExecution();
        execution.setId(Request.Goal.MARK + name());
        execution.setPhase(step.phase().id());
        execution.addGoal(step.goal());
        execution.setConfiguration(configuration);
        return execution;
    }

    /** Maven's progress is shown with -v, and otherwise only if the goal fails. */
    private void show(String line, Deque<String> unshown) {
        if (line.startsWith("[INFO]") || line.isBlank()) {
            logger().debug(line);
            if (line.length() > "[INFO] ".length()) {
                unshown.add(line);
            }
            if (unshown.size() > SHOWN_LINES) {
                unshown.remove();
            }
        } else if (line.startsWith("[ERROR]")) {
            logger().error(line);
        } else {
            logger().info(line);
        }
    }

    private Reply.Done requireDone(Reply reply, Collection<String> unshown) {
        String label = Coordinates.parse(owner().step().plugin()).name() + ":"
                + owner().step().goal();
        if (reply instanceof Reply.UnknownParameter unknown) {
            Provider<?> setting = parameters.get().containsKey(unknown.name()) ? parameters : xml;
            setting.map(value -> {
                        throw new BuildException(label + " has no parameter '" + unknown.name()
                                + "'\nIts parameters are: " + String.join(", ", unknown.known()) + ".");
                    })
                    .get();
        }
        if (reply instanceof Reply.Failed failed) {
            logger().debug(failed.trace());
            unshown.forEach(logger()::info);
            throw new BuildException(label + " failed: " + failed.message());
        }
        return (Reply.Done) reply;
    }

    /** Fails if the goal changed the classes or the archive where no later task would use the change. */
    private void checkRole(Set<String> changed, boolean attaches) {
        Steps.Step step = owner().step();
        boolean aside = step.role() == Steps.Role.CHECKS || step.role() == Steps.Role.ATTACHES;
        boolean late = step.phase().isAfter(Phase.PACKAGE);
        Optional<String> lost = changed.stream()
                .filter(name ->
                        name.equals(owner().archiveName()) ? aside || late : name.startsWith("classes/") && !late)
                .findFirst();
        if (lost.isPresent() && (aside || late)) {
            throw new BuildException(path() + " changed " + lost.get() + ", and later tasks would not see the change\n"
                    + (late
                            ? "Move the goal to the phase PACKAGE."
                            : "Add it with goal(...), which is for goals that change the classes or the archive."));
        }
        if (attaches && step.phase().isForTests() && !aside) {
            throw new BuildException(
                    path() + " attached an artifact in a test phase, where kit does not collect artifacts\n"
                            + "Add it with attachment(...), and set needsTests.");
        }
        String webapp = owner().archiveName().replaceFirst("\\.war$", "/");
        if (webapp.endsWith("/")
                && Phase.PACKAGE.isAfter(step.phase())
                && owner().plugins().steps.kitPacks()
                && changed.stream().anyMatch(name -> name.startsWith(webapp))) {
            throw new BuildException(
                    path() + " wrote files for the war into " + webapp + ", which kit's War task does not pack\n"
                            + "Have maven-war-plugin make the war, with archive(...).");
        }
        if (lost.isPresent() && step.phase().isForTests()) {
            logger().warn(path() + " changed " + lost.get()
                    + " in one of the tests' phases, so neither the tests nor the jar"
                    + " get the change.\n  Move the goal to PROCESS_CLASSES if they should.");
        }
    }
}
