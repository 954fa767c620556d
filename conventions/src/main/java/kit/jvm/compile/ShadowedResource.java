package kit.jvm.compile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.FileObject;

/** A file of the class output that reads as one of the project's resources until a processor writes it. */
final class ShadowedResource implements FileObject {
    private final FileObject output;
    private final FileObject resource;

    ShadowedResource(FileObject output, FileObject resource) {
        this.output = output;
        this.resource = resource;
    }

    static FileObject outputOf(FileObject file) {
        return file instanceof ShadowedResource shadowed ? shadowed.output : file;
    }

    private FileObject current() {
        return Files.exists(Path.of(output.toUri())) ? output : resource;
    }

    @Override
    public URI toUri() {
        return current().toUri();
    }

    @Override
    public String getName() {
        return output.getName();
    }

    @Override
    public InputStream openInputStream() throws IOException {
        return current().openInputStream();
    }

    @Override
    public Reader openReader(boolean ignoreEncodingErrors) throws IOException {
        return current().openReader(ignoreEncodingErrors);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
        return current().getCharContent(ignoreEncodingErrors);
    }

    @Override
    public long getLastModified() {
        return current().getLastModified();
    }

    @Override
    public OutputStream openOutputStream() throws IOException {
        return output.openOutputStream();
    }

    @Override
    public Writer openWriter() throws IOException {
        return output.openWriter();
    }

    @Override
    public boolean delete() {
        return output.delete();
    }
}
