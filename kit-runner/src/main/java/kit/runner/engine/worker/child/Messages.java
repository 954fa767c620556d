package kit.runner.engine.worker.child;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What kit and a worker say to each other, in {@link Frame}s with one field. kit sends an {@link #ORDER}. The worker sends
 * {@link #WANTED} for each class that it needs, and at last its {@link #ANSWER}, and waits for a {@link #REPLY} to each.
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are sent, and never compared.
public final class Messages {
    public static final String ORDER = "order";
    public static final String WANTED = "wanted";
    public static final String ANSWER = "answer";

    /** It holds the class file that was wanted, and is empty if kit has none. */
    public static final String REPLY = "reply";

    /** The JVM's options, which may hold a proxy's password. The worker deletes the file. */
    public static final String OPTIONS = "options";

    private Messages() {}

    /**
     * A job to run.
     *
     * @param toolKey equal for classpaths with the same content; empty if that is not known
     * @param codeKey equal for jobs whose classes come from one class loader
     * @param observe whether to record what the job reads below the root
     */
    public record Order(List<String> classpath, String toolKey, long codeKey, byte[] job, String root, boolean observe)
            implements Serializable {}

    /** What the worker sends when a job has ended: its outcome, and the text of a report on what it read. */
    public record Answer(Outcome outcome, String observed) implements Serializable {}

    /** How a job ended. */
    public sealed interface Outcome extends Serializable {}

    /** The job returned this value, as {@link #encode} wrote it. */
    public record Returned(byte[] result) implements Outcome {}

    /**
     * The job threw.
     *
     * @param forUser whether it was a {@code BuildException}, whose message stands by itself
     * @param fatal whether the JVM is unfit for another job
     */
    public record Threw(String message, String trace, boolean forUser, boolean fatal) implements Outcome {}

    private record SentPath(String text) implements Serializable {}

    /** Serializes a value, with the paths in it. */
    public static byte[] encode(@Nullable Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object object) {
                return object instanceof Path path ? new SentPath(path.toString()) : object;
            }
        }) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    /** Reads what {@link #encode} wrote, with its classes from the loader. */
    public static @Nullable Object decode(byte[] bytes, ClassLoader loader) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            {
                enableResolveObject(true);
            }

            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
                return type.getName().equals(SentPath.class.getName())
                        ? SentPath.class
                        : Class.forName(type.getName(), false, loader);
            }

            @Override
            protected Object resolveObject(Object object) {
                return object instanceof SentPath path ? Path.of(path.text()) : object;
            }
        }) {
            return in.readObject();
        }
    }
}
