package kit.maven.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import kit.maven.wire.Serial;

/** Answers serialized requests, one at a time, inside Maven's class realm. */
public final class MavenWorker implements UnaryOperator<byte[]> {
    private final EmbeddedMaven maven;

    public MavenWorker() throws Exception {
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
                    ? new GoalRun(maven, goal).run()
                    : new PlanRun(maven, (Request.Plan) request).run();
        } catch (Exception | LinkageError e) {
            return EmbeddedMaven.failure(e);
        }
    }
}
