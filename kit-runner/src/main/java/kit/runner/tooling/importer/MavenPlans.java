package kit.runner.tooling.importer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.Logger;
import kit.api.WorkerSpec;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.maven.launch.MavenHome;
import kit.maven.launch.MavenLaunch;
import kit.maven.wire.PlannedGoal;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import kit.runner.engine.worker.Workers;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.resolve.maven.MavenEngine;

/** Asks the real Maven for its execution plan. It is downloaded and started when it is first asked. */
public final class MavenPlans implements Plans, AutoCloseable {
    private final Path root;
    private final MavenEngine maven;
    private final Logger logger;
    private final Path unpackInto;
    private final Workers workers;

    public MavenPlans(Path root, MavenEngine maven, Logger logger, Path unpackInto) {
        this.root = root;
        this.maven = maven;
        this.logger = logger;
        this.unpackInto = unpackInto;
        workers = new Workers(Path.of(System.getProperty("java.io.tmpdir")), root);
    }

    public MavenHome home() throws IOException {
        Requirement distribution =
                new Requirement.ToLibrary(Coordinates.parse(MavenHome.DISTRIBUTION), List.of("*:*"), Origin.UNKNOWN);
        ScopeRequest request = new ScopeRequest(
                "Maven",
                List.of(Repository.CENTRAL),
                VersionRule.NEAREST,
                true,
                List.of(),
                List.of(),
                Map.of(ScopeRequest.ROOT, new ScopeRequest.Level(List.of(distribution), List.of())));
        return MavenHome.unpack(
                maven.resolve(request, Map.of()).resolution().libraries().get(0).file(), unpackInto);
    }

    @Override
    public Map<Path, List<PlannedGoal>> of(MavenOptions options) {
        Reply reply = CodeFailure.call(() -> {
            MavenLaunch launch = new MavenLaunch(home(), root, List.of());
            WorkerSpec spec = Scope.of(() -> root, Origin.UNKNOWN, MavenPlans.class)
                    .call(() -> {
                        WorkerSpec made = new WorkerSpec();
                        launch.configure(made);
                        made.name.set("Maven");
                        made.onOutputLine.set(logger::debug);
                        return made;
                    });
            Request plan = new Request.Plan(
                    launch.setup(maven.access(List.of(Repository.CENTRAL))),
                    root.resolve("pom.xml").toFile(),
                    options.profiles(),
                    options.user(),
                    options.system());
            return MavenLaunch.reply(workers.run(spec, launch.job(plan), logger));
        });
        if (reply instanceof Reply.Failed failed) {
            throw new BuildException(failed.message());
        }
        Map<Path, List<PlannedGoal>> plans = new HashMap<>();
        ((Reply.Plan) reply)
                .modules()
                .forEach((dir, goals) -> plans.put(dir.toPath().normalize(), goals));
        return plans;
    }

    @Override
    public void close() {
        workers.close();
    }
}
