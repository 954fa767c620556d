package kit.runner.server.resident;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import kit.runner.client.settings.Installation;
import kit.runner.client.wire.Connection;
import org.jspecify.annotations.Nullable;

/** Where clients reach this process. */
interface Endpoint {
    /** A socket, unless the identity is empty or none can be opened. */
    static Endpoint open(Path root, String identity, Installation kit) {
        if (identity.isEmpty()) {
            return new StreamEndpoint("");
        }
        try {
            return new SocketEndpoint(root, identity, kit);
        } catch (IOException | UnsupportedOperationException e) {
            return new StreamEndpoint(e.toString().replaceAll("\\s+", " "));
        }
    }

    /** Whether only the client that started the process can reach it. */
    boolean isSingleUse();

    /** Tells that client that the process is ready. */
    void announce() throws IOException;

    /** Null once no more clients will come. */
    @Nullable
    Connection accept() throws IOException;

    /** Also serves clients over named pipes, where there are any. Returns when they are withdrawn. */
    default void listenOnPipes(Consumer<Connection> server) {}

    /** Whether no client could find this process any more, as when its project was deleted. */
    default boolean isForgotten() {
        return false;
    }

    /** Takes no more clients. */
    default void withdraw() {}
}
