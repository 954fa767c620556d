package kit.runner.resolve.maven;

import java.util.Optional;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.PeekTask;
import org.eclipse.aether.spi.connector.transport.PutTask;
import org.eclipse.aether.spi.connector.transport.Transporter;

/**
 * Ends a session's uploads at the first that fails. Maven Resolver ignores a checksum that the repository refuses, and
 * would go on to list the version as published.
 */
record Uploads(Transporter transport, RepositorySystemSession session) implements Transporter {
    static Optional<Exception> firstFailure(RepositorySystemSession session) {
        return Optional.ofNullable((Exception) session.getData().get(Uploads.class));
    }

    @Override
    public void put(PutTask task) throws Exception {
        Optional<Exception> earlier = firstFailure(session);
        if (earlier.isPresent()) {
            throw earlier.get();
        }
        try {
            transport.put(task);
        } catch (Exception e) {
            session.getData().set(Uploads.class, null, e);
            throw e;
        }
    }

    @Override
    public int classify(Throwable error) {
        return transport.classify(error);
    }

    @Override
    public void peek(PeekTask task) throws Exception {
        transport.peek(task);
    }

    @Override
    public void get(GetTask task) throws Exception {
        transport.get(task);
    }

    @Override
    public void close() {
        transport.close();
    }
}
