package kit.runner.wire;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * The client's end of a Unix domain socket, for heap buffers only. Before its first such socket {@code SocketChannel}
 * sets up lambdas, a service loader and a secure random generator, which is a third of a build that has nothing to do.
 * The JDK's attach mechanism has the same two system calls without any of that; kit.jar's manifest opens them.
 */
final class BareSocket implements ByteChannel {
    private final FileDescriptor descriptor;
    private final FileInputStream in;
    private final FileOutputStream out;

    private BareSocket(FileDescriptor descriptor) {
        this.descriptor = descriptor;
        in = new FileInputStream(descriptor);
        out = new FileOutputStream(descriptor);
    }

    /** Null if anything goes wrong, as on Windows or on a JDK that has moved these calls. The usual way then decides. */
    static @Nullable BareSocket connect(String path) throws IOException {
        FileDescriptor descriptor = new FileDescriptor();
        BareSocket socket = new BareSocket(descriptor);
        try {
            Class<?> calls = Class.forName("sun.tools.attach.VirtualMachineImpl");
            Method open = calls.getDeclaredMethod("socket");
            Method connect = calls.getDeclaredMethod("connect", int.class, String.class);
            Field number = FileDescriptor.class.getDeclaredField("fd");
            open.setAccessible(true);
            connect.setAccessible(true);
            number.setAccessible(true);
            Object opened = open.invoke(null);
            number.set(descriptor, opened);
            connect.invoke(null, opened, path);
            return socket;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            socket.close();
            return null;
        }
    }

    @Override
    public int read(ByteBuffer buffer) throws IOException {
        int count = in.read(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + Math.max(0, count));
        return count;
    }

    @Override
    public int write(ByteBuffer buffer) throws IOException {
        int count = buffer.remaining();
        out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), count);
        buffer.position(buffer.limit());
        return count;
    }

    @Override
    public boolean isOpen() {
        return descriptor.valid();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
