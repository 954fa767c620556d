package kit.jvm.packaging;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import kit.api.CopyPlan;
import org.jspecify.annotations.Nullable;

/** An archive entry whose content a task made in memory. */
final class MadeEntry implements CopyPlan.Entry {
    private final String path;
    private final byte @Nullable [] content;

    private MadeEntry(String path, byte @Nullable [] content) {
        this.path = path;
        this.content = content;
    }

    static CopyPlan.Entry file(String path, byte[] content) {
        return new MadeEntry(path, content);
    }

    static CopyPlan.Entry directory(String path) {
        return new MadeEntry(path, null);
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public boolean isDirectory() {
        return content == null;
    }

    @Override
    public int mode() {
        return content == null ? 0755 : 0644;
    }

    @Override
    public Optional<Path> source() {
        return Optional.empty();
    }

    @Override
    public long size() {
        return content == null ? 0 : content.length;
    }

    @Override
    public InputStream open() {
        return content == null ? InputStream.nullInputStream() : new ByteArrayInputStream(content);
    }
}
