package kit.runner.engine.inputs;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** Hashes objects of the JDK that are neither scalars nor containers. kit cannot read their fields. */
final class JdkObjects {
    private JdkObjects() {}

    /**
     * Adds the object and returns true, or returns false if its state cannot be seen. A serializable object, such as a
     * {@code StringBuilder} or an {@code AtomicInteger}, shows its state in its serial form.
     *
     * @param foreign hashes the objects in it that are not the JDK's or not serializable
     */
    static boolean add(Hasher out, Object value, Function<Object, Hash> foreign) {
        Class<?> type = value.getClass();
        if (isOnlyWrittenTo(value)) {
            out.add("a stream or logger");
        } else if (value instanceof InstantSource
                || value instanceof SecureRandom
                || value instanceof ThreadLocalRandom) {
            return false;
        } else if (value instanceof Serializable) {
            return addSerialForm(out, value, foreign);
        } else if (Fields.hasJdkState(type)) {
            return false;
        } else {
            out.add(type.getNestHost().getName())
                    .add(type.isHidden() ? Arrays.toString(type.getInterfaces()) : type.getName());
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isOnlyWrittenTo(Object value) {
        return value == System.out
                || value == System.err
                || value instanceof System.Logger
                || value.getClass().getName().equals("java.util.logging.Logger");
    }

    private static boolean addSerialForm(Hasher out, Object value, Function<Object, Hash> foreign) {
        MessageDigest digest = Hasher.newDigest();
        try (ObjectOutputStream stream =
                new SerialForm(new DigestOutputStream(OutputStream.nullOutputStream(), digest), foreign)) {
            stream.writeObject(value);
        } catch (IOException e) {
            return false;
        }
        out.add("serial").add(Hash.of(digest.digest()));
        return true;
    }

    /** A serial form that is only hashed, and never read back. */
    private static final class SerialForm extends ObjectOutputStream {
        private final Function<Object, Hash> foreign;

        SerialForm(OutputStream out, Function<Object, Hash> foreign) throws IOException {
            super(out);
            this.foreign = foreign;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            Class<?> type = object.getClass();
            boolean plain = type.isArray()
                    || (Scalars.isJdk(type) && object instanceof Serializable && !(object instanceof InstantSource));
            return plain ? object : foreign.apply(object).hex();
        }

        /** A lambda of the build's is written as a {@code SerializedLambda}, which names the class that holds its code. */
        @Override
        protected void annotateClass(Class<?> type) throws IOException {
            if (!Scalars.isJdk(type)) {
                foreign.apply(type).write(this);
            }
        }
    }
}
