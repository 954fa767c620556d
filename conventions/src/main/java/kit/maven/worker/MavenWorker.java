package kit.maven.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.util.function.UnaryOperator;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import kit.maven.wire.Serial;
import org.jspecify.annotations.Nullable;

/** Answers serialized requests, one at a time, inside Maven's class realm. */
public final class MavenWorker implements UnaryOperator<byte[]> {
    private final Recorder recorder;
    private final EmbeddedMaven maven;

    public MavenWorker(@Nullable Instrumentation instrumentation) throws Exception {
        recorder = new Recorder(instrumentation);
        maven = new EmbeddedMaven();
    }

    @Override
    public byte[] apply(byte[] request) {
        try {
            return Serial.encode(answer(Serial.decode(request, Request.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Reply answer(Request request) {
        try {
            return request instanceof Request.Goal goal
                    ? new GoalRun(maven, goal, recorder).run()
                    : new PlanRun(maven, (Request.Plan) request).run();
        } catch (Exception | LinkageError e) {
            return EmbeddedMaven.failure(e);
        }
    }
}
