package kit.api.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Reads a file's mode, change time and inode, which the JDK gives only by name. */
final class UnixStat {
    private UnixStat() {}

    static FileStat of(Path path, LinkOption[] options) throws IOException {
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
