package kit.api.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's mode, change time and inode, which the JDK's API gives only by name, in a map. Where the JDK's own class
 * for them is open to kit, asking that directly is quicker.
 */
final class UnixStat {
    private static final @Nullable MethodHandle MODE = getter("mode", int.class);
    private static final @Nullable MethodHandle CHANGED = getter("ctime", FileTime.class);
    private static final @Nullable MethodHandle INODE = getter("ino", long.class);

    private UnixStat() {}

    private static @Nullable MethodHandle getter(String name, Class<?> result) {
        try {
            Class<?> type = Class.forName("sun.nio.fs.UnixFileAttributes");
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                    .findVirtual(type, name, MethodType.methodType(result))
                    .asType(MethodType.methodType(result, PosixFileAttributes.class));
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    static FileStat of(Path path, LinkOption[] options) throws IOException {
        if (MODE == null || CHANGED == null || INODE == null || path.getFileSystem() != FileSystems.getDefault()) {
            return byName(path, options);
        }
        PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class, options);
        try {
            return stat(
                    (int) MODE.invokeExact(found),
                    found.size(),
                    found.lastModifiedTime(),
                    (FileTime) CHANGED.invokeExact(found),
                    (long) INODE.invokeExact(found));
        } catch (Throwable e) {
            return byName(path, options);
        }
    }

    static FileStat byName(Path path, LinkOption[] options) throws IOException {
        Map<String, Object> found = Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", options);
        Function<String, Object> get = name -> requireNonNull(found.get(name));
        return stat(
                (Integer) get.apply("mode"),
                (Long) get.apply("size"),
                (FileTime) get.apply("lastModifiedTime"),
                (FileTime) get.apply("ctime"),
                (Long) get.apply("ino"));
    }

    private static FileStat stat(int mode, long size, FileTime modified, FileTime changed, long inode) {
        FileStat.Kind kind = switch (mode & 0170000) {
            case 0100000 -> FileStat.Kind.FILE;
            case 0040000 -> FileStat.Kind.DIRECTORY;
            case 0120000 -> FileStat.Kind.LINK;
            default -> FileStat.Kind.OTHER;
        };
        return new FileStat(
                kind, size, modified.to(TimeUnit.NANOSECONDS), changed.to(TimeUnit.NANOSECONDS), inode, mode & 0777);
    }
}
